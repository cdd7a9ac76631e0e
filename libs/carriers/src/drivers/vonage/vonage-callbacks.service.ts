import { Injectable } from '@nestjs/common';
import { InvalidInputError, isStorable } from '#platform';
import { encodeUcs2, joinParts, type MessagePart, type PartPosition } from '#smpp';
import { fieldsOf, internationalAddress, receivedAtIfLate } from '../../callbacks/callback-fields.js';
import type { CallbackReport, CallbackRequest } from '../../callbacks/callback-request.js';
import { InvalidSignatureError } from '../../callbacks/signatures.js';
import type { DecryptedCarrier } from '../../carrier-driver.js';
import { VonagePartsService } from './parts/vonage-parts.service.js';
import type { VonageConfig } from './vonage-config.js';
import { receiptOf } from './vonage-outcomes.js';
import { isSignedByVonage } from './vonage-signature.js';

type Fields = ReadonlyMap<string, string>;

/** These are values of SMPP's data_coding, by which the parts of a long message are stored. */
const DATA_CODING = { binary: 4, ucs2: 8 };
const MAX_PARTS = 255;

/** Verifies and reads Vonage's callbacks. A delivery receipt has a `status`, and an inbound message has none. */
@Injectable()
export class VonageCallbacksService {
  constructor(private readonly parts: VonagePartsService) {}

  async read(carrier: DecryptedCarrier<VonageConfig>, request: CallbackRequest): Promise<CallbackReport> {
    // Vonage tries a URL with an empty request before it saves it as the webhook of a number.
    if (request.bytes.length + request.query.size === 0) return {};
    const fields = fieldsOf(request);
    const { signatureSecret, signatureMethod } = carrier.config;
    if (signatureSecret && !isSignedByVonage(fields, signatureSecret, signatureMethod))
      throw new InvalidSignatureError('Vonage');

    const ref = fields.get('messageId');
    if (!ref || !isStorable(ref))
      throw new InvalidInputError('messageId is required: set the account to use the SMS API');
    const status = fields.get('status');
    if (!status) return this.readInbound(carrier, ref, fields);
    const messageId = [request.messageId, fields.get('client-ref')].find((id) => id && isStorable(id));
    return {
      receipts: [{ ...receiptOf(ref, status, fields.get('err-code')), messageId, isPerSegment: true }],
    };
  }

  private async readInbound(carrier: DecryptedCarrier, ref: string, fields: Fields): Promise<CallbackReport> {
    const [from, to] = [fields.get('msisdn'), fields.get('to')].map(internationalAddress);
    if (!from || !to || !isStorable(from + to)) throw new InvalidInputError('msisdn and to are required');
    const [content, position] = [contentOf(fields), positionOf(fields)];
    if (position) {
      await this.parts.add(carrier, { from, to, position, part: { ...content, ref } });
      return {};
    }
    // Vonage's times are in UTC, and do not say so.
    const receivedAt = receivedAtIfLate(`${fields.get('message-timestamp') ?? ''}Z`);
    return { inbound: [{ ref, from, to, body: joinParts([content]), receivedAt }] };
  }
}

function contentOf(fields: Fields): MessagePart {
  const data = fields.get('data');
  return fields.get('type') === 'binary' && data
    ? { dataCoding: DATA_CODING.binary, bytes: Buffer.from(data, 'hex') }
    : { dataCoding: DATA_CODING.ucs2, bytes: encodeUcs2(fields.get('text') ?? '') };
}

/** Returns the place of one part of a long message. A part whose place is impossible counts as a whole message. */
function positionOf(fields: Fields): PartPosition | undefined {
  const [reference, total, sequence] = [
    // The reference is only ever compared, so it is read in a base that takes letters as well as digits.
    parseInt(fields.get('concat-ref') ?? '', 36),
    parseInt(fields.get('concat-total') ?? '', 10),
    parseInt(fields.get('concat-part') ?? '', 10),
  ];
  const isPlaced = total > 1 && total <= MAX_PARTS && sequence >= 1 && sequence <= total;
  return isPlaced ? { reference, total, sequence } : undefined;
}
