import type { MessageFacts } from '#messages';
import type { WebhookEndpoint } from '../endpoints/webhook-endpoint.entity.js';
import type { FormatSettings, WebhookFormat } from '../formats/webhook-format.js';

/** The stored values that decide where an endpoint's requests go, and how they are encoded and signed. */
export type EndpointSendSettings = Pick<
  WebhookEndpoint,
  'kind' | 'url' | 'format' | 'method' | 'keyId' | 'sendReplies' | 'secret' | 'previousSecret' | 'graceEndsAt'
> & { readonly twilioToken: string | null };

/** What all requests to an endpoint share. It is prepared once for a batch of deliveries. */
export interface WebhookTarget extends FormatSettings, Pick<WebhookEndpoint, 'kind' | 'url'> {
  /** It is undefined for Postern's own format. */
  readonly foreignFormat: WebhookFormat | undefined;
  /** The API key in whose name the receiver's answers go back to the handset, if they do. */
  readonly replyingKeyId: string | null;
  readonly app: { readonly id: string; readonly tenantId: string };
  readonly timeoutMs: number;
}

/** Returns the URL that a delivery goes to. A callback has none once its message has been deleted or erased. */
export function destinationOf(
  { kind, url }: Pick<WebhookEndpoint, 'kind' | 'url'>,
  message: MessageFacts | undefined,
): string | null {
  return kind === 'callback' ? (message?.statusCallbackUrl ?? null) : url;
}
