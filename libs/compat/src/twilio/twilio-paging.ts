/**
 * Twilio's lists. A client follows the links of a page, which repeat its filters. `PageToken` says where a page starts,
 * and `Page` only numbers it.
 */
import { ReplyField } from '#platform';
import { INVALID_PARAMETER, TwilioError } from './twilio-error.js';
import type { TwilioParameters } from './twilio-parameters.js';

const DEFAULT_PAGE_SIZE = 50;
const MAX_PAGE_SIZE = 1000;
const MAX_INTEGER = 2 ** 31 - 1;
const EXAMPLE_URI = '/2010-04-01/Accounts.json?PageSize=50&Page=0';

export const PAGING_PARAMETERS = {
  PageSize: `${DEFAULT_PAGE_SIZE} by default; more than ${MAX_PAGE_SIZE} counts as ${MAX_PAGE_SIZE}.`,
  Page: "The page's number, which is only echoed.",
  PageToken: 'From the link of another page.',
};

/** The fields of a page beside its list. Python's and PHP's SDKs throw if there is any other. */
export class TwilioPageDto {
  @ReplyField(0)
  page!: number;

  @ReplyField(50)
  page_size!: number;

  @ReplyField(0)
  start!: number;

  @ReplyField(49)
  end!: number;

  @ReplyField(EXAMPLE_URI)
  uri!: string;

  @ReplyField(EXAMPLE_URI)
  first_page_uri!: string;

  @ReplyField(EXAMPLE_URI, { nullable: true })
  previous_page_uri!: string | null;

  @ReplyField(EXAMPLE_URI, { nullable: true })
  next_page_uri!: string | null;
}

/** The tokens of the pages on either side of one. Each is null at its end of the list. */
interface Neighbours {
  readonly previous: string | null;
  readonly next: string | null;
}

/** The page that a request asks for. */
export class TwilioPager {
  readonly size: number;
  readonly token: string | undefined;
  private readonly number: number;
  private readonly filters: [string, string][];

  /** `path` has no host and no prefix, because an SDK appends a link to its own base URL. */
  constructor(
    private readonly path: string,
    parameters: TwilioParameters,
    filterNames: readonly string[] = [],
  ) {
    // The SDKs copy a list's `limit` into the size, so a large one is cut down rather than refused.
    this.size = Math.min(
      parameters.getInteger('PageSize', 1, MAX_INTEGER) ?? DEFAULT_PAGE_SIZE,
      MAX_PAGE_SIZE,
    );
    this.number = parameters.getInteger('Page', 0, MAX_INTEGER) ?? 0;
    this.token = parameters.get('PageToken');
    this.filters = filterNames.flatMap((name): [string, string][] => {
      const value = parameters.get(name);
      return value === undefined ? [] : [[name, value]];
    });
  }

  describe(length: number, { previous, next }: Neighbours): TwilioPageDto {
    const { number, size } = this;
    return {
      page: number,
      page_size: size,
      start: number * size,
      end: number * size + Math.max(length - 1, 0),
      uri: this.linkTo(number, this.token),
      first_page_uri: this.linkTo(0),
      previous_page_uri: previous && this.linkTo(Math.max(number - 1, 0), previous),
      next_page_uri: next && this.linkTo(number + 1, next),
    };
  }

  /** Cuts the page out of a short list that is all in memory. Its tokens are offsets. */
  cut<Item>(all: readonly Item[]): { items: Item[]; page: TwilioPageDto } {
    const start = Number(/^PA(\d{1,9})$/.exec(this.token ?? 'PA0')?.[1]);
    if (Number.isNaN(start)) throw invalidPageToken();
    const items = all.slice(start, start + this.size);
    const previous = start > 0 ? `PA${Math.max(start - this.size, 0)}` : null;
    const next = start + this.size < all.length ? `PA${start + this.size}` : null;
    return { items, page: this.describe(items.length, { previous, next }) };
  }

  private linkTo(number: number, token?: string): string {
    const query = new URLSearchParams([
      ...this.filters,
      ['PageSize', String(this.size)],
      ['Page', String(number)],
    ]);
    if (token) query.append('PageToken', token);
    return `${this.path}?${query.toString()}`;
  }
}

export const invalidPageToken = (): TwilioError =>
  new TwilioError(INVALID_PARAMETER, 'PageToken must come from the link of another page');

/** Twilio's newer APIs describe a page under `meta`, with absolute URLs. `key` names the field that holds the list. */
export function toPageMeta(
  key: string,
  page: TwilioPageDto,
  publicUrl: string,
): Record<string, string | number | null> {
  const absolute = (uri: string | null): string | null => uri && publicUrl + uri;
  return {
    key,
    page: page.page,
    page_size: page.page_size,
    url: absolute(page.uri),
    first_page_url: absolute(page.first_page_uri),
    previous_page_url: absolute(page.previous_page_uri),
    next_page_url: absolute(page.next_page_uri),
  };
}
