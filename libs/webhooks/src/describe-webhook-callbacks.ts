import type { Type } from '@nestjs/common';
import { getSchemaPath, type OpenAPIObject } from '@nestjs/swagger';
import { InboundEvent, StatusEvent } from '#messages';
import { TestEvent, TriggerEvent } from './payloads.js';

const SIGNATURE_HEADERS = {
  'webhook-id': "The delivery's id, the same on every attempt.",
  'webhook-timestamp': 'When this attempt was signed, in Unix seconds.',
  'webhook-signature': 'Standard Webhooks `v1`. During a rotation there are two, with a space between.',
};

/** Each route that registers a webhook URL, the request field that holds the URL, and the payloads sent to it. */
const CALLBACKS: [path: string, field: string, payloads: Type[]][] = [
  ['/v1/webhook-endpoints', 'url', [InboundEvent, StatusEvent, TestEvent]],
  ['/v1/sms/send', 'statusCallbackUrl', [StatusEvent]],
  ['/v1/apps/register', 'webhookUrl', [InboundEvent, TestEvent]],
  ['/v1/triggers/sms-received/subscribe', 'callbackUrl', [TriggerEvent]],
];

/** No route takes or returns these classes, so Swagger must be given them as extra models. */
export const WEBHOOK_PAYLOAD_MODELS: Type[] = [InboundEvent, StatusEvent, TestEvent, TriggerEvent];

/** Adds the webhook requests that Postern makes to the OpenAPI document, as callbacks of the routes above. */
export function describeWebhookCallbacks(document: OpenAPIObject): void {
  for (const [path, field, payloads] of CALLBACKS) {
    const operation = document.paths[path]?.post;
    if (operation)
      operation.callbacks = { event: { [`{$request.body#/${field}}`]: describeCallback(payloads) } };
  }
}

function describeCallback(payloads: Type[]): OpenAPIObject['paths'][string] {
  const schema = { oneOf: payloads.map((payload) => ({ $ref: getSchemaPath(payload) })) };
  return {
    post: {
      summary: 'Receive a signed event',
      parameters: Object.entries(SIGNATURE_HEADERS).map(([name, description]) => ({
        name,
        description,
        in: 'header',
        required: true,
        schema: { type: 'string' },
      })),
      requestBody: { required: true, content: { 'application/json': { schema } } },
      responses: {
        '2XX': { description: 'The delivery has succeeded.' },
        410: { description: 'Disables the endpoint.' },
        default: { description: 'The delivery is tried again, no sooner than any `Retry-After`.' },
      },
    },
  };
}
