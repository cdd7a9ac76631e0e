import { format, getFormatDateInfo, isValidFormat } from 'numfmt';
import type { CountryCode } from '#phone';
import { DAY } from '#platform';
import type { Workbook } from './workbook.js';
import type { XlsxArchive } from './xlsx-archive.js';

const DAYS_FROM_1900_TO_1904 = 1462;
const DAYS_FROM_1900_TO_1970 = 25_569;
/** These three limits are Excel's own. */
const MAX_STYLES = 65_490;
const MAX_CUSTOM_FORMATS = 1000;
const LONGEST_PATTERN = 255;

/**
 * Excel's built-in number formats, which a workbook refers to by id alone. The short dates, such as 14 and 22, are
 * not listed because they depend on the reader's country.
 */
// prettier-ignore
const BUILT_IN_FORMATS: Record<string, string> = {
  1: '0', 2: '0.00', 3: '#,##0', 4: '#,##0.00', 5: '$#,##0_);($#,##0)', 6: '$#,##0_);($#,##0)',
  7: '$#,##0.00_);($#,##0.00)', 8: '$#,##0.00_);($#,##0.00)', 9: '0%', 10: '0.00%', 11: '0.00E+00', 12: '# ?/?',
  13: '# ??/??', 15: 'd-mmm-yy', 16: 'd-mmm', 17: 'mmm-yy', 18: 'h:mm AM/PM', 19: 'h:mm:ss AM/PM', 20: 'h:mm',
  21: 'h:mm:ss', 32: 'h:mm', 33: 'h:mm:ss', 34: 'h:mm AM/PM', 35: 'h:mm:ss AM/PM',
  37: '#,##0_);(#,##0)', 38: '#,##0_);(#,##0)', 39: '#,##0.00_);(#,##0.00)',
  40: '#,##0.00_);(#,##0.00)', 41: '#,##0_);(#,##0)', 42: '$#,##0_);($#,##0)', 43: '#,##0.00_);(#,##0.00)',
  44: '$#,##0.00_);($#,##0.00)', 45: 'mm:ss', 46: '[h]:mm:ss', 47: 'mm:ss.0', 48: '##0.0E+0',
};
const SHORT_DATE_IDS = /^(14|2[7-9]|3[016]|5[0-8])$/;

/**
 * Formats a workbook's numbers as Excel shows them, so that a message says what its author saw in the cell. A date is
 * stored as a number of days, and only the format of its cell marks it as a date.
 */
export class XlsxNumberFormatter {
  private constructor(
    /** The format pattern of each cell style, by the style's index. It is undefined for the General format. */
    private readonly patterns: readonly (string | undefined)[],
    private readonly countsFrom1904: boolean,
  ) {}

  static async read(
    archive: XlsxArchive,
    { stylesPath, countsFrom1904 }: Workbook,
    country: CountryCode = 'US',
  ): Promise<XlsxNumberFormatter> {
    const custom = new Map<string, string>();
    const ids: string[] = [];
    let section = '';
    if (stylesPath !== undefined) {
      await archive.read(stylesPath, {
        open(name, { numFmtId = '0', formatCode = '' }) {
          if (name === 'numFmts' || name === 'cellXfs') section = name;
          if (section === 'cellXfs' && name === 'xf' && ids.length < MAX_STYLES)
            ids.push(numFmtId.slice(0, 10));
          if (section === 'numFmts' && name === 'numFmt' && custom.size < MAX_CUSTOM_FORMATS) {
            custom.set(numFmtId.slice(0, 10), formatCode.slice(0, LONGEST_PATTERN));
          }
        },
        close(name) {
          if (name === section) section = '';
        },
      });
    }
    const shortDate = shortDatePattern(country);
    const builtIn = (id: string): string | undefined =>
      SHORT_DATE_IDS.test(id) ? shortDate : id === '22' ? `${shortDate} h:mm` : BUILT_IN_FORMATS[id];
    const patterns = ids.map((id) => custom.get(id) ?? builtIn(id));
    return new XlsxNumberFormatter(
      patterns.map((pattern) => (/^(general|@|)$/i.test(pattern ?? '') ? undefined : pattern)),
      countsFrom1904,
    );
  }

  formatNumber(value: number, style: number): string {
    const pattern = this.patterns[style];
    if (Number.isInteger(value) && Math.abs(value) < 1e15 && hidesDigits(pattern, value))
      return String(value);
    // Excel fills a cell that it cannot show with #. A row whose body uses such a cell is rejected.
    if (pattern !== undefined && !isValidFormat(pattern)) return '######';
    const { year, month, day } = getFormatDateInfo(pattern ?? 'General');
    const shift = this.countsFrom1904 && (year || month || day) ? DAYS_FROM_1900_TO_1904 : 0;
    // Accounting formats pad a value with spaces to line it up in its column.
    return format(pattern ?? 'General', value + shift, { nbsp: false, dateErrorNumber: false }).replace(
      / {2,}/g,
      ' ',
    );
  }

  /** Formats a date that is stored as ISO 8601 text, as a few programs store it. */
  formatIsoDate(text: string, style: number): string {
    const days = Date.parse(/T[\d:.]+$/.test(text) ? `${text}Z` : text) / DAY + DAYS_FROM_1900_TO_1970;
    if (Number.isNaN(days) || this.patterns[style] === undefined) return text;
    return this.formatNumber(days - (this.countsFrom1904 ? DAYS_FROM_1900_TO_1904 : 0), style);
  }
}

/**
 * Tells whether a whole number should be written out in full instead of as Excel shows it. Excel shows a phone number
 * as 4.47701E+11 even though the workbook has every digit. But a number that ends in zeros under a scientific format
 * came from a CSV file that had already lost those digits. It stays as shown, so that its row is rejected.
 */
function hidesDigits(pattern: string | undefined, value: number): boolean {
  return pattern === undefined || (/0E\+0/i.test(pattern) && value % 10_000 !== 0 && value > 1e7);
}

/** Builds the format pattern of a short date as the country writes it, such as m/d/yyyy for the US. */
function shortDatePattern(country: CountryCode): string {
  const { language } = new Intl.Locale('und', { region: country }).maximize();
  const dates = new Intl.DateTimeFormat(`${language}-${country}`, {
    calendar: 'gregory',
    numberingSystem: 'latn',
    timeZone: 'UTC',
  });
  const symbols: Record<string, string> = { day: 'd', month: 'm', year: 'y' };
  return dates
    .formatToParts(Date.UTC(2001, 1, 3))
    .map(({ type, value }) => symbols[type]?.repeat(value.length) ?? `"${value.replace(/\p{Cf}/gu, '')}"`)
    .join('');
}
