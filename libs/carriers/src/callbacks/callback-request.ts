import type { IncomingHttpHeaders } from 'node:http';
import type { DeliveryReceipt, InboundMessage } from '../carrier-events.js';

/** A carrier's request to its callback URL, as a driver's `readCallback` gets it. */
export interface CallbackRequest {
  readonly method: string;
  /** The URL that the carrier called, with its query. It starts with PUBLIC_URL, whatever proxy the request came through. */
  readonly url: string;
  readonly query: URLSearchParams;
  readonly headers: IncomingHttpHeaders;
  /** The body as it came, since a signature may cover it. */
  readonly bytes: Buffer;
  /** Our id for the message, if the URL is the one that was given to the carrier along with that message. */
  readonly messageId: string | undefined;
}

/** What a callback says. One that says nothing of use is still answered with a 200, or the carrier would repeat it. */
export interface CallbackReport {
  readonly receipts?: readonly DeliveryReceipt[];
  /** Give `from` and `to` as the carrier wrote them. They are normalized before they are stored. */
  readonly inbound?: readonly InboundMessage[];
  /** The body of the 200, for a carrier that looks for certain words in it. It is empty by default. */
  readonly answer?: string;
}
