import { SECOND } from '#platform';
import { signatureOf } from '../dispatch/signature.js';
import type { AddressedWebhook, WebhookFormat } from './webhook-format.js';

/** Unlike other formats, this one is given the finished JSON, so that its usual delivery needs no read of a message. */
interface JsonWebhook extends AddressedWebhook {
  readonly payload: string;
}

/** Postern's own format: the event as JSON, signed as Standard Webhooks specifies. */
export const POSTERN_WEBHOOK_FORMAT: WebhookFormat<JsonWebhook> = {
  name: 'postern',

  reportsStatus: () => true,

  encode({ id, url, payload }, { signingKeys }) {
    const timestamp = String(Math.floor(Date.now() / SECOND));
    const headers = {
      'content-type': 'application/json',
      'webhook-id': id,
      'webhook-timestamp': timestamp,
      'webhook-signature': signatureOf(signingKeys, id, timestamp, payload),
    };
    return { method: 'POST', url, headers, body: payload };
  },
};
