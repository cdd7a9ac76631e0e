import { Module, type Type } from '@nestjs/common';
import type { WebhookFormat } from '#webhooks';
import { JasminWebhookFormat } from './jasmin/jasmin-webhook-format.js';
import { KannelWebhookFormat } from './kannel/kannel-webhook-format.js';
import { TwilioWebhookFormat } from './twilio/webhooks/twilio-webhook-format.js';

export const COMPAT_WEBHOOK_FORMATS: Type<WebhookFormat>[] = [
  TwilioWebhookFormat,
  KannelWebhookFormat,
  JasminWebhookFormat,
];

/** The other products' webhook formats. They are a module of their own because a worker needs them, and no routes. */
@Module({ providers: COMPAT_WEBHOOK_FORMATS })
export class CompatWebhookFormatsModule {}
