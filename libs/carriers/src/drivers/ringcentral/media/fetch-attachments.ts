/** Fetches the files of an outbound MMS, because RingCentral takes their bytes and not their URLs. */
import { SECOND } from '#platform';
import type { SendOutcome } from '../../../carrier-driver.js';
import {
  type DownloadedMedia,
  type MediaDownloader,
  MediaDownloadError,
  MediaTooLargeError,
} from '../../../media/media-downloader.js';

/** RingCentral's limit for all the files of a message. Its limit of ten files is also that of Postern's API. */
const MAX_TOTAL_BYTES = 1.5 * 1024 * 1024;
/** The time limit for all the files of a message. */
const TIMEOUT_MS = 30 * SECOND;
/** The 4xx statuses that mean "not now". With any other, the file is missing or is not for us to read. */
const PASSING_REFUSALS = [408, 425, 429];

/** The extensions that are not simply the subtype, as `png` is that of `image/png`. */
const EXTENSIONS = new Map([
  ['audio/mp4', 'm4a'],
  ['audio/mpeg', 'mp3'],
  ['text/calendar', 'ics'],
  ['text/plain', 'txt'],
  ['text/vcard', 'vcf'],
  ['text/x-vcard', 'vcf'],
  ['video/3gpp', '3gp'],
  ['video/quicktime', 'mov'],
]);

/** The files, or else the outcome of the attempt that lacks them. No such outcome counts against the carrier. */
export type Attachments = File[] | SendOutcome;

export async function fetchAttachments(
  downloader: MediaDownloader,
  tenantId: string,
  urls: readonly string[],
): Promise<Attachments> {
  const deadline = Date.now() + TIMEOUT_MS;
  const files: File[] = [];
  for (const [index, url] of urls.entries()) {
    const maxBytes = files.reduce((left, { size }) => left - size, MAX_TOTAL_BYTES);
    try {
      const options = { tenantId, maxBytes, timeoutMs: deadline - Date.now() };
      files.push(await downloader.download(url, options, (media) => toFile(media, url)));
    } catch (error) {
      return outcomeOfFailure(error, index);
    }
  }
  return files;
}

/** The recipient may see the name, so it is that of the URL if that is a plain one. Its extension follows the type. */
function toFile({ bytes, contentType }: DownloadedMedia, url: string): File {
  const type = contentType ?? 'application/octet-stream';
  const [, name = 'file', ownExtension = 'bin'] =
    /\/([\w-]{1,40})\.(\w{1,5})$/.exec(new URL(url).pathname) ?? [];
  const extension = EXTENSIONS.get(type) ?? /\/(?:x-)?([a-z\d]+)(?:\+|$)/.exec(type)?.[1] ?? ownExtension;
  return new File([bytes], `${name}.${extension}`, { type });
}

function outcomeOfFailure(error: unknown, index: number): SendOutcome {
  if (error instanceof MediaTooLargeError)
    return {
      kind: 'declined',
      code: 'media_too_large',
      error: 'The files of mediaUrls are larger than the 1.5 MB that RingCentral takes in one message',
    };
  const fault = { code: 'media_unavailable', error: `mediaUrls[${index}] could not be fetched` };
  if (!(error instanceof MediaDownloadError)) return { kind: 'transient', ...fault };
  const { isPermanent, status, message } = error;
  const isRefused = status !== undefined && status < 500 && !PASSING_REFUSALS.includes(status);
  return {
    kind: isPermanent || isRefused ? 'rejected' : 'transient',
    ...fault,
    error: `${fault.error}: ${message}`,
  };
}
