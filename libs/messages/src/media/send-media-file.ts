import type { Response } from 'express';
import { UNKNOWN_MEDIA_TYPE } from './media-item.js';
import type { ServedMedia } from './message-media.service.js';

/** The types that hold no script. Any type with a suffix, such as `+xml`, is left out, and SVG with it. */
const PASSIVE_TYPE = /^((image|audio|video)\/[\w.-]+|text\/(plain|calendar|(x-)?vcard)|application\/pdf)$/;

/**
 * Answers with a file that a stranger sent. It comes from the console's own origin, so a browser must never run it: it
 * is a download, under a type that is not sniffed, and with a policy that allows nothing should it be opened anyway.
 */
export function sendMediaFile(response: Response, { name, contentType, bytes }: ServedMedia): void {
  response
    .writeHead(200, {
      'Content-Type': PASSIVE_TYPE.test(contentType) ? contentType : UNKNOWN_MEDIA_TYPE,
      'Content-Length': bytes.length,
      'Content-Disposition': `attachment; filename="${name}"`,
      'Content-Security-Policy': "default-src 'none'; sandbox",
      'X-Content-Type-Options': 'nosniff',
      'Cross-Origin-Resource-Policy': 'same-origin',
      'Cache-Control': 'no-store',
    })
    .end(bytes);
}
