import { LIST_FIELDS } from './routes.gen.js';
import type { paths } from './schema.gen.js';
import type { QueryOf } from './types.js';

/** The routes that answer in pages. */
export type ListPath = keyof typeof LIST_FIELDS;

type PageOf<Path extends ListPath> = paths[Path]['get']['responses'][200]['content']['application/json'];

/** One row of the list at `Path`. */
export type RowOf<Path extends ListPath> =
  PageOf<Path> extends Record<(typeof LIST_FIELDS)[Path], (infer Row)[]> ? Row : never;

export interface ListOptions<Path extends ListPath> {
  /** The list's filters. `limit` is the size of a page, and `cursor` or `page` is where to begin. */
  query?: QueryOf<Path>;
  signal?: AbortSignal;
}

/** What a page has beside its rows. A list that pages only by number has no `nextCursor`. */
export interface Paging {
  page: number;
  limit: number;
  total?: number;
  nextCursor?: string | null;
}

const LARGEST_PAGE = 100;

/** Yields every row of a list, and asks for a page only when the rows before it have been taken. */
export async function* iterateRows<Path extends ListPath>(
  path: Path,
  firstQuery: { limit?: number } | undefined,
  getPage: (query: object) => Promise<Paging>,
): AsyncGenerator<RowOf<Path>, void, undefined> {
  let query: object | undefined = { ...firstQuery, limit: firstQuery?.limit ?? LARGEST_PAGE };
  while (query) {
    const page = await getPage(query);
    yield* (page as Paging & Record<(typeof LIST_FIELDS)[Path], RowOf<Path>[]>)[LIST_FIELDS[path]];
    query = nextQuery(query, page);
  }
}

function nextQuery(query: object, { page, limit, total = 0, nextCursor }: Paging): object | undefined {
  if (nextCursor === undefined) return page * limit < total ? { ...query, page: page + 1 } : undefined;
  return nextCursor === null ? undefined : { ...query, page: undefined, cursor: nextCursor };
}
