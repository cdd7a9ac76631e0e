import { pipeline } from 'node:stream/promises';
import { applyDecorators } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import { stringify } from 'csv-stringify/sync';
import type { Response } from 'express';
import { csvCell, type CsvValue } from './csv-cell.js';

export interface CsvTable<Column extends string> {
  readonly fileName: string;
  readonly columns: readonly Column[];
  /** The next page is asked for only once the client has taken the last. */
  readonly pages: AsyncIterator<readonly Partial<Record<Column, CsvValue>>[], void>;
}

/** Documents a route that answers with `sendCsv`. */
export function CsvDownload(summary: string, description: string): MethodDecorator {
  return applyDecorators(
    ApiOperation({ summary, description }),
    ApiResponse({ status: 200, description: 'OK', content: { 'text/csv': { schema: { type: 'string' } } } }),
  );
}

/** Streams a table as CSV. An error after the first page breaks the connection, so that a cut file never looks whole. */
export async function sendCsv<Column extends string>(
  response: Response,
  { fileName, columns, pages }: CsvTable<Column>,
): Promise<void> {
  const first = await pages.next();
  async function* lines(): AsyncGenerator<string> {
    // Without the byte-order mark, Excel reads UTF-8 as a legacy code page.
    yield `\ufeff${toLines([[...columns]])}`;
    for (let page = first; !page.done; page = await pages.next()) {
      yield toLines(page.value.map((row) => columns.map((column) => csvCell(row[column]))));
    }
  }
  await pipeline(lines, response.attachment(fileName)).catch((error: unknown) => {
    const clientLeft =
      error instanceof Error && 'code' in error && error.code === 'ERR_STREAM_PREMATURE_CLOSE';
    if (!clientLeft) throw error;
  });
}

function toLines(rows: string[][]): string {
  return stringify(rows, { record_delimiter: 'windows', quoted_match: /[\r\n]/ });
}
