import { buffer } from 'node:stream/consumers';
import type { Request } from 'express';
import { ScriptedApiError } from '../scripted-api.js';
import { ringCentralError } from './errors.js';

export interface AttachedFile {
  name?: string;
  contentType: string;
  bytes: Buffer;
}

const MAX_FILES = 10;
const MAX_TOTAL_BYTES = 1.5 * 1024 * 1024;
const SUPPORTED_TYPE = /^(image|video|audio|text)\/|^application\/(zip|gzip|rtf|pdf)$/;

function refuse(status: number, code: string, message: string): never {
  throw new ScriptedApiError(ringCentralError(status, code, message));
}

/** Reads a multipart request to send an MMS: a JSON part, and then the files, within RingCentral's limits. */
export async function readMms(request: Request) {
  const headers = { 'content-type': request.get('content-type') ?? '' };
  const form = await new Response(await buffer(request), { headers })
    .formData()
    .catch(() => refuse(400, 'CMN-101', 'The body is not multipart'));
  const [json, ...parts] = [...form.values()] as File[];
  if (json?.type !== 'application/json' || parts.length === 0)
    refuse(400, 'CMN-101', 'Parameter value is invalid');
  if (parts.length > MAX_FILES) refuse(400, 'MSG-379', 'Too many attachments');
  if (parts.reduce((sum, { size }) => sum + size, 0) > MAX_TOTAL_BYTES)
    refuse(400, 'MSG-376', 'Attachment size limit exceeded');
  if (!parts.every(({ type }) => SUPPORTED_TYPE.test(type)))
    refuse(415, 'MSG-348', 'Unsupported attachment media type');
  const files: AttachedFile[] = await Promise.all(
    parts.map(async (part) => ({
      name: part.name,
      contentType: part.type,
      bytes: Buffer.from(await part.arrayBuffer()),
    })),
  );
  return { fields: JSON.parse(await json.text()), files };
}
