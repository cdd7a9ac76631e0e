import { Injectable } from '@nestjs/common';
import type { MessageEvent } from '#messages';
import { ExtensionRegistry } from '#platform';
import type { FormatName } from '../endpoints/webhook-endpoint.entity.js';
import { POSTERN_WEBHOOK_FORMAT } from './postern-webhook-format.js';
import { WEBHOOK_FORMATS, type WebhookFormat } from './webhook-format.js';

/** Finds a format by its name. */
@Injectable()
export class WebhookFormatRegistry {
  constructor(private readonly extensions: ExtensionRegistry) {}

  /** Returns undefined for `postern`, which is no other product's format. */
  findForeign(name: FormatName): WebhookFormat | undefined {
    if (name === 'postern') return undefined;
    const format = this.extensions.all(WEBHOOK_FORMATS).find((each) => each.name === name);
    if (!format) throw new Error(`Nothing provides the webhook format ${name}`);
    return format;
  }

  /** Returns the format in which the message's own callback gets this event, if it gets it at all. */
  findForCallback(event: MessageEvent): FormatName | undefined {
    if (!event.statusCallbackUrl) return undefined;
    const format = (event.origin && this.findForeign(event.origin.surface)) ?? POSTERN_WEBHOOK_FORMAT;
    return format.reportsStatus(event) ? format.name : undefined;
  }
}
