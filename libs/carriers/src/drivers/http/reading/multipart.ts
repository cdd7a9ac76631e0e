import { headerOf } from '../../../callbacks/callback-fields.js';
import type { CallbackRequest } from '../../../callbacks/callback-request.js';

/**
 * Rewrites a `multipart/form-data` body, which PHP's curl posts by default, as a plain form with the same text fields. Any
 * other body, or one that is broken, is returned as it is.
 */
export async function multipartAsForm(request: Pick<CallbackRequest, 'headers' | 'bytes'>): Promise<Buffer> {
  const type = headerOf(request, 'content-type');
  if (!/^multipart\/form-data/i.test(type)) return request.bytes;
  try {
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- The warning is about large uploads, and this is at most 1 MB.
    const fields = await new Response(request.bytes, { headers: { 'content-type': type } }).formData();
    const form = new URLSearchParams();
    for (const [name, value] of fields) if (typeof value === 'string') form.append(name, value);
    return Buffer.from(form.toString());
  } catch {
    return request.bytes;
  }
}
