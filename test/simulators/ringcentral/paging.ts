import type { Request } from 'express';
import type { Reply } from '../scripted-api.js';

/**
 * Answers with one page of a list, in RingCentral's format. The totals are left out, as RingCentral may leave them out.
 */
export function page(request: Request, all: unknown[], maxPerPage: number): Reply {
  const url = new URL(request.originalUrl, `http://${request.get('host')}`);
  const number = Number(url.searchParams.get('page') ?? 1);
  const perPage = Math.min(Number(url.searchParams.get('perPage') ?? 100), maxPerPage);
  const link = (target: number) => {
    url.searchParams.set('page', String(target));
    return { uri: url.href };
  };
  return {
    status: 200,
    body: {
      records: all.slice((number - 1) * perPage, number * perPage),
      paging: { page: number, perPage },
      navigation: {
        firstPage: link(1),
        ...(number * perPage < all.length && { nextPage: link(number + 1) }),
      },
    },
  };
}
