import type { Response } from 'express';
import { UNKNOWN_MEDIA_TYPE } from './media-item.js';
import type { ServedMedia } from './message-media.service.js';

/** The types that hold no script. Any type with a suffix, such as `+xml`, is left out, and SVG with it. */
const PASSIVE_TYPE = /^((image|audio|video)\/[\w.-]+|text\/(plain|calendar|(x-)?vcard)|application\/pdf)$/;

/**
 * Answers with a file that a stranger sent. It comes from the console's own origin, so a browser must never run it: it
 * is a download, under a type that is not sniffed, and with a policy that allows nothing should it be opened anyway.
 */
export async function sendMediaFile(
  response: Response,
  { name, contentType, size, slices }: ServedMedia,
): Promise<void> {
  const headers = {
    'Content-Type': PASSIVE_TYPE.test(contentType) ? contentType : UNKNOWN_MEDIA_TYPE,
    'Content-Length': size,
    'Content-Disposition': `attachment; filename="${name}"`,
    'Content-Security-Policy': "default-src 'none'; sandbox",
    'X-Content-Type-Options': 'nosniff',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Cache-Control': 'no-store',
  };
  for await (const slice of slices) {
    // The head waits for the first slice, so that a file that cannot be read is still answered with an error.
    if (!response.headersSent) response.writeHead(200, headers);
    if (response.destroyed) return;
    if (!response.write(slice)) await drainedOrClosed(response);
  }
  if (!response.headersSent) response.writeHead(200, headers);
  response.end();
}

function drainedOrClosed(response: Response): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      response.off('drain', done).off('close', done);
      resolve();
    };
    response.on('drain', done).on('close', done);
  });
}
