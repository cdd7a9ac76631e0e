import { Injectable } from '@nestjs/common';
import { raw, type Request, type Response } from 'express';
import type { Principal } from '#access';
import { fromBodyParserError, KeyedSemaphore } from '#platform';
import type { BulkReplyDto } from '../bulk.dto.js';
import { BulkService } from '../bulk.service.js';
import { formatMegabytes, MAX_UPLOAD_BYTES } from '../limits.js';
import { ListTooLargeError } from '../recipients/list-errors.js';
import { isZip } from '../xlsx/read-xlsx.js';
import { readBulkRequest } from './read-bulk-request.js';

export const UPLOAD_TOO_LARGE = `Payload too large: the limit is ${formatMegabytes(MAX_UPLOAD_BYTES)} a request`;
const MAX_SMALL_UPLOAD_BYTES = 100 * 1024;

/** The path of the bulk route. The server's body parsers must skip it, because `BulkUploadService` reads its body. */
export const BULK_UPLOAD_PATH = /^\/v1\/sms\/bulk\/?$/i;

const rawBodyParser = raw({ limit: MAX_UPLOAD_BYTES, type: () => true });

/**
 * Reads the body of a bulk request. This happens after the guard has authenticated the caller, so a stranger's upload
 * is never held in memory. A tenant's large uploads are read one at a time while the others wait unread, so the
 * process holds only one of them however many the tenant starts.
 */
@Injectable()
export class BulkUploadService {
  private readonly tenantSemaphore = new KeyedSemaphore();

  constructor(private readonly bulk: BulkService) {}

  async receive(caller: Principal, request: Request, response: Response): Promise<BulkReplyDto> {
    const length = Number(request.get('Content-Length'));
    if (length > MAX_UPLOAD_BYTES) throw new ListTooLargeError(UPLOAD_TOO_LARGE);
    const accept = (body: Buffer): Promise<BulkReplyDto> => {
      const bulkRequest = readBulkRequest(body, request.get('Content-Type'), request.query);
      if (bulkRequest.dryRun) response.status(200);
      return this.bulk.accept(caller, bulkRequest, request.get('Idempotency-Key'));
    };
    const tenantId = caller.tenantId ?? '';
    const isSmall = length <= MAX_SMALL_UPLOAD_BYTES && !request.get('Content-Encoding');
    if (!isSmall)
      return this.tenantSemaphore.run(tenantId, async () => accept(await readBody(request, response)));
    // A small workbook may be large once it is unpacked, so it waits with the large uploads.
    const body = await readBody(request, response);
    return isZip(body) ? this.tenantSemaphore.run(tenantId, () => accept(body)) : accept(body);
  }
}

function readBody(request: Request, response: Response): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    rawBodyParser(request, response, (error?: unknown) => {
      if (error) reject(fromBodyParserError(error, UPLOAD_TOO_LARGE));
      else resolve(Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0));
    });
  });
}
