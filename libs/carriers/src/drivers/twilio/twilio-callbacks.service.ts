import { Injectable } from '@nestjs/common';
import { ForbiddenError, InvalidInputError, isStorable, Settings } from '#platform';
import type { DecryptedCarrier } from '../../carrier-driver.js';
import type { InboundMediaSource } from '../../carrier-events.js';
import { CarrierCallbacksService } from '../../callbacks/carrier-callbacks.service.js';
import type { TwilioConfig } from './twilio-config.js';
import { receiptOf } from './twilio-outcomes.js';
import { isSignedByTwilio } from './twilio-signature.js';
import { RETRY_FRAGMENT } from './twilio.driver.js';

/** Twilio expects TwiML in answer to a callback. This document tells it to send the handset no reply. */
export const EMPTY_TWIML = '<?xml version="1.0" encoding="UTF-8"?><Response></Response>';

export interface TwilioCallback {
  readonly signature: string;
  /** The request's path and query, byte for byte, because the signature covers them. */
  readonly target: string;
  readonly form: URLSearchParams;
}

/** Verifies and stores Twilio's delivery receipts (status callbacks) and inbound messages, which share one URL. */
@Injectable()
export class TwilioCallbacksService {
  constructor(
    private readonly callbacks: CarrierCallbacksService,
    private readonly settings: Settings,
  ) {}

  /** Resolves with the TwiML to answer with, once what the callback says is stored. */
  async receive(carrierId: string, callback: TwilioCallback): Promise<string> {
    const carrier = await this.callbacks.getCarrier<TwilioConfig>(carrierId, 'twilio');
    const url = this.verifySignature(carrier, callback);
    const field = (name: string): string | undefined => callback.form.getAll(name).find(Boolean);
    const ref = field('MessageSid') ?? field('SmsSid');
    if (!ref) throw new InvalidInputError('MessageSid is required');

    const status = field('MessageStatus') ?? field('SmsStatus') ?? 'received';
    if (status === 'received') {
      const [from, to] = [field('From'), field('To')];
      if (!from || !to) throw new InvalidInputError('From and To are required');
      const [body, media] = [field('Body') ?? '', mediaOf(callback.form)];
      await this.callbacks.reportInbound(carrier, { ref, from, to, body, media });
    } else {
      const messageId = url.searchParams.getAll('messageId').find((id) => id !== '' && isStorable(id));
      await this.callbacks.reportReceipt(carrier, {
        ...receiptOf(ref, status, field('ErrorCode')),
        messageId,
      });
    }
    return EMPTY_TWIML;
  }

  /**
   * Checks the signature, and returns the URL that Twilio called. Twilio signs our public URL, which behind a proxy is
   * not the one that the request arrived at.
   */
  private verifySignature(
    carrier: DecryptedCarrier<TwilioConfig>,
    { signature, target, form }: TwilioCallback,
  ): URL {
    const url = this.settings.publicUrl + target.replace(/^https?:\/\/[^/]*/i, '');
    // Twilio leaves the fragment unsigned, but a compatible provider at another `baseUrl` may sign the whole URL.
    const isSigned = [url, url + RETRY_FRAGMENT].some((signed) =>
      isSignedByTwilio(signature, carrier.config.authToken, signed, form),
    );
    if (!isSigned) throw new ForbiddenError('invalid_signature', 'Invalid Twilio signature');
    return new URL(url);
  }
}

/** Reads `MediaUrl0`, `MediaUrl1` and so on, each with its `MediaContentType`. */
function mediaOf(form: URLSearchParams): InboundMediaSource[] {
  const media: InboundMediaSource[] = [];
  for (let url; (url = form.get(`MediaUrl${media.length}`));)
    media.push({ url, contentType: form.get(`MediaContentType${media.length}`) ?? undefined });
  return media;
}
