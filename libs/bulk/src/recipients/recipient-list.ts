import { hash } from 'node:crypto';
import { isMms } from '#carriers';
import { chargeFor, MAX_BODY_LENGTH, type SendRefusal } from '#messages';
import { type CountryCode, handsetOf } from '#phone';
import { isStorable, toStorable } from '#platform';
import type { PriceList } from '#prices';
import { MAX_RECIPIENTS } from '../limits.js';
import { columnKey, isBodyHeading, quoteNames } from './columns.js';
import { ListTooLargeError, UnreadableListError } from './list-errors.js';
import { MessageTemplate } from './message-template.js';
import { findUnfilledPlaceholder } from './mistyped-placeholder.js';
import { readPhoneCell } from './phone-cell.js';
import { isErrorValue } from './spreadsheet-errors.js';

const TOO_LONG = `The text has more than ${MAX_BODY_LENGTH} characters`;

export interface ListOptions {
  /** The body for every row, which may hold placeholders. Without it, each row brings its own body. */
  body?: string;
  /** With these, the rows need no body. */
  mediaUrls?: readonly string[] | null;
  defaultCountry?: CountryCode;
  /** The prices to charge. An unmetered tenant has none. */
  priceList?: PriceList;
}

export interface ListColumns {
  /** The headings of the columns. Empty if the list has no header. */
  readonly names: readonly string[];
  /** The index of the column that holds the phone numbers. */
  readonly phoneIndex: number;
}

/** A row that is left out of the batch, and why. */
export interface Rejection {
  row: number;
  to: string;
  error: string;
  /** The `errorCode` that the row's message would fail with. */
  code?: string;
}

export interface Recipient {
  to: string;
  body: string;
}

interface AcceptedRow {
  readonly row: number;
  readonly to: string;
  readonly values: readonly string[];
  readonly segments: number;
  readonly cost: number;
}

/**
 * Checks the rows of a list one by one, sorts them into recipients and rejections, and sums the segments and the
 * cost. The readers of CSV, .xlsx and JSON all fill one of these.
 *
 * For an accepted row it keeps the values of the placeholders and not the finished body, because a long template
 * makes the bodies many times larger than the upload. `slice` builds the bodies when they are needed.
 */
export class RecipientList {
  readonly rejected: Rejection[] = [];
  segments = 0;
  /** The cost of the accepted rows, in millionths of the currency. Null if there is no price list. */
  cost: number | null;
  private accepted: AcceptedRow[] = [];
  /** Finds duplicates: it maps a hash of the handset and the body to the first row that had them. */
  private readonly firstRowByFingerprint = new Map<string, number>();
  private readonly template: MessageTemplate;
  /** The column that says what kind of line the number is, or -1. Google Contacts puts one beside "Phone 1 - Value". */
  private readonly labelColumn: number;

  constructor(
    private readonly columns: ListColumns,
    private readonly options: ListOptions,
  ) {
    const hasOnlyMedia = isMms(options) && !columns.names.some(isBodyHeading);
    this.template = new MessageTemplate(
      options.body ?? (hasOnlyMedia ? '' : `{{${findBodyColumn(columns.names)}}}`),
      columns.names,
    );
    this.cost = options.priceList ? 0 : null;
    const line = /^(phone\d+)value$/.exec(columnKey(columns.names[columns.phoneIndex] ?? ''))?.[1];
    this.labelColumn = columns.names.findIndex(
      (name) => line && [`${line}label`, `${line}type`].includes(columnKey(name)),
    );
  }

  get size(): number {
    return this.accepted.length;
  }

  /** Returns a range of the accepted recipients, with their bodies filled in. */
  slice(start: number, end: number): Recipient[] {
    return this.accepted
      .slice(start, end)
      .map(({ to, values }) => ({ to, body: this.template.fill(values) }));
  }

  /** Picks the cells of a row that go into its body. */
  pickValues(cells: readonly string[]): string[] {
    return this.template.pickValues(cells);
  }

  /** Rejects each accepted recipient that has a refusal. `refusals` must be in the order of the recipients. */
  rejectRefused(refusals: readonly (SendRefusal | undefined)[]): void {
    this.accepted = this.accepted.filter(({ row, to, segments, cost }, index) => {
      const refusal = refusals[index];
      if (!refusal) return true;
      this.rejected.push({ row, to, ...refusal });
      this.segments -= segments;
      if (this.cost !== null) this.cost -= cost;
      return false;
    });
    this.rejected.sort((a, b) => a.row - b.row);
  }

  /** Checks a row, and accepts or rejects it. It throws only if the list has too many rows. */
  add(row: number, cells: readonly string[]): void {
    const written = cells[this.columns.phoneIndex] ?? '';
    const reading = readPhoneCell(written, this.options.defaultCountry);
    if ('error' in reading) return this.reject(row, written, reading.error);

    const values = this.template.pickValues(cells);
    // Check this before filling: a huge value in many placeholders could exceed the longest possible string.
    if (values.some(({ length }) => length > MAX_BODY_LENGTH)) return this.reject(row, written, TOO_LONG);
    const body = this.template.fill(values);
    const fault = this.findRowError(body, cells);
    if (fault) return this.reject(row, written, fault);

    const fingerprint = hash('sha256', `${handsetOf(reading.number)} ${body}`, 'base64');
    const firstRow = this.firstRowByFingerprint.get(fingerprint);
    if (firstRow)
      return this.reject(row, written, `Duplicate of row ${firstRow}: the same text to the same number`);

    const charge = chargeFor(
      reading.number,
      { body, mediaUrls: this.options.mediaUrls },
      this.options.priceList,
    );
    if ('error' in charge) return this.reject(row, written, charge.error);
    const { segments, cost } = charge;

    this.assertRoomForRow();
    this.firstRowByFingerprint.set(fingerprint, row);
    this.accepted.push({ row, to: reading.number, values, segments, cost: cost ?? 0 });
    this.segments += segments;
    if (this.cost !== null) this.cost += cost ?? 0;
  }

  reject(row: number, written: string, error: string): void {
    this.assertRoomForRow();
    this.rejected.push({ row, to: toStorable(written.slice(0, 64)), error: toStorable(error) });
  }

  private findRowError(body: string, cells: readonly string[]): string | undefined {
    const missing = this.template.findUsedCell(cells, (value) => value === '');
    if (missing) return `The column ${quoteNames([missing.name])} is empty`;
    const failed = this.template.findUsedCell(cells, isErrorValue);
    if (failed)
      return `The column ${quoteNames([failed.name])} holds a spreadsheet's error, ${failed.value.slice(0, 20)}`;
    if (body.length > MAX_BODY_LENGTH) return TOO_LONG;
    if (/fax|pager/i.test(cells[this.labelColumn] ?? '')) return 'The number is labelled as a fax or a pager';
    const unfilled =
      this.options.body === undefined ? findUnfilledPlaceholder(body, this.columns.names) : undefined;
    if (unfilled)
      return `The row's own text holds ${unfilled}, and placeholders are filled only in a text for all rows`;
    return isStorable(body) ? undefined : 'The text holds a NUL or a broken Unicode character';
  }

  private assertRoomForRow(): void {
    if (this.accepted.length + this.rejected.length >= MAX_RECIPIENTS) throw new ListTooLargeError();
  }
}

/** Returns the key of the column that holds each row's own body, for a request that gives no `body`. */
function findBodyColumn(names: readonly string[]): string {
  const likely = names.filter(isBodyHeading);
  const [name] = likely;
  if (name === undefined) {
    throw new UnreadableListError(
      'body is required, unless the list has a column named body, message or text',
    );
  }
  if (likely.length > 1) {
    throw new UnreadableListError(
      `More than one column could hold the text: ${quoteNames(likely)}. Choose with body={{${columnKey(name)}}}`,
    );
  }
  return columnKey(name);
}
