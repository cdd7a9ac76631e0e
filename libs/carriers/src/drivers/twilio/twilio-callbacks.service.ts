import { Injectable } from '@nestjs/common';
import {
  ExtensionRegistry,
  ForbiddenError,
  InvalidInputError,
  isStorable,
  NotFoundError,
  Settings,
} from '#platform';
import { CarrierDriverRegistry } from '../../carrier-driver-registry.js';
import type { DecryptedCarrier } from '../../carrier-driver.js';
import { CARRIER_EVENTS, inboundParties } from '../../carrier-events.js';
import type { TwilioConfig } from './twilio-config.js';
import { receiptOf } from './twilio-outcomes.js';
import { isSignedByTwilio } from './twilio-signature.js';
import { RETRY_FRAGMENT } from './twilio.driver.js';

/** TwiML that sends no reply. */
export const EMPTY_TWIML = '<?xml version="1.0" encoding="UTF-8"?><Response></Response>';

export interface TwilioCallback {
  readonly signature: string;
  /** The path and the query, byte for byte. */
  readonly target: string;
  readonly form: URLSearchParams;
}

/** Takes Twilio's status callbacks and inbound texts, which share one address. */
@Injectable()
export class TwilioCallbacksService {
  constructor(
    private readonly drivers: CarrierDriverRegistry,
    private readonly settings: Settings,
    private readonly extensions: ExtensionRegistry,
  ) {}

  async receive(carrierId: string, callback: TwilioCallback): Promise<string> {
    const carrier = await this.drivers.load<TwilioConfig>(carrierId, 'twilio');
    if (!carrier) throw new NotFoundError('Carrier');
    const url = this.verify(carrier, callback);
    const field = (name: string): string | undefined => callback.form.getAll(name).find(Boolean);
    const ref = field('MessageSid') ?? field('SmsSid');
    if (!ref) throw new InvalidInputError('MessageSid is required');

    const events = this.extensions.one(CARRIER_EVENTS);
    const status = field('MessageStatus') ?? field('SmsStatus') ?? 'received';
    if (status === 'received') {
      const [from, to] = [field('From'), field('To')];
      if (!from || !to) throw new InvalidInputError('From and To are required');
      const parties = inboundParties(carrier, { value: from }, { value: to });
      await events.onInbound(carrierId, { ref, ...parties, body: field('Body') ?? '' });
    } else {
      const messageId = url.searchParams.getAll('messageId').find((id) => id !== '' && isStorable(id));
      await events.onReceipt(carrierId, { ...receiptOf(ref, status, field('ErrorCode')), messageId });
    }
    return EMPTY_TWIML;
  }

  /** Twilio signs the public address, which behind a proxy is not the one that the request came to. */
  private verify(carrier: DecryptedCarrier<TwilioConfig>, { signature, target, form }: TwilioCallback): URL {
    const url = this.settings.publicUrl + target.replace(/^https?:\/\/[^/]*/i, '');
    // Twilio leaves the fragment unsigned; a look-alike at another `baseUrl` may sign the address as given.
    const isSigned = [url, url + RETRY_FRAGMENT].some((signed) =>
      isSignedByTwilio(signature, carrier.config.authToken, signed, form),
    );
    if (!isSigned) throw new ForbiddenError('invalid_signature', 'Invalid Twilio signature');
    return new URL(url);
  }
}
