import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import writeExcelFile from 'write-excel-file/node';
import { DomainError } from '#platform';
import { readCsv } from '../csv/read-csv.js';
import { readXlsx } from './read-xlsx.js';

const US = { body: '{{value}}', defaultCountry: 'US' };
const outcomeOf = (list) => ({ recipients: list.slice(0, list.size), rejected: list.rejected });
const read = async (file, options = {}) => outcomeOf(await readXlsx(await file, { ...US, ...options }));
const writeWorkbook = (...args) => writeExcelFile(...args).toBuffer();

/** Builds a workbook from raw XML, for cases that no library would write. */
function zipWorkbook(rows, { strings = '', styles = '', properties = '', hidden = '' } = {}) {
  const relations = (...targets) =>
    `<Relationships>${targets.map(([type, target], index) => `<Relationship Id="r${index}" Type="x/${type}" Target="${target}"/>`).join('')}</Relationships>`;
  const sheet = (xml) => `<x:worksheet xmlns:x="x"><x:sheetData>${xml}</x:sheetData></x:worksheet>`;
  const parts = {
    '_rels/.rels': relations(['officeDocument', 'xl/workbook.xml']),
    'xl/_rels/workbook.xml.rels': relations(
      ['worksheet', 'old.xml'],
      ['worksheet', '/xl/list.xml'],
      ['sharedStrings', 'strings.xml'],
      ['styles', 'styles.xml'],
    ),
    'xl/workbook.xml': `<workbook>${properties}<sheets><sheet name="Old" state="hidden" r:id="r0"/><sheet name="List" r:id="r1"/></sheets></workbook>`,
    'xl/old.xml': sheet(hidden),
    'xl/list.xml': sheet(`<row>${text('phone')}${text('value')}</row>${rows}`),
    'xl/strings.xml': `<sst>${strings}</sst>`,
    'xl/styles.xml': `<styleSheet>${styles}</styleSheet>`,
  };
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), {
      level: 1,
    }),
  );
}
const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const rowWith = (cell) => `<row><c><v>2025550123</v></c>${cell}</row>`;
const stylesWithFormat = (id) =>
  `<cellStyleXfs><xf numFmtId="9"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="${id}"/></cellXfs>`;

test('a workbook with a title, an empty row and numbers stored as numbers reads as its CSV does', async () => {
  const rows = [
    ['Spring campaign'],
    [],
    ['Name', 'Mobile', 'Order'],
    ['Zoë', 2025550123, 100200300400],
    ['Bob', 447911123456, 7],
    ['Cy', 12, 8],
  ];
  const options = { body: '{{name}}: {{order}}', defaultCountry: 'US' };
  const outcome = await read(writeWorkbook(rows), options);
  expect(outcome).toEqual(outcomeOf(await readCsv(Buffer.from(rows.join('\n')), options)));
  expect(outcome).toMatchObject({
    recipients: [{ to: '+12025550123', body: 'Zoë: 100200300400' }, { to: '+447911123456' }],
    rejected: [{ row: 6 }],
  });
});

test.each([
  [new Date('2026-03-01T09:30Z'), 'dd/mm/yyyy hh:mm', '01/03/2026 09:30'],
  [new Date('2026-03-01'), 'mmm d, yyyy', 'Mar 1, 2026'],
  [1234.5, '"$"#,##0.00', '$1,234.50'],
  [1234.5, '#,##0.00\\ [$€-407]', '1.234,50 €'],
  [-5, '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\)', '$(5.00)'],
  [0.075, '0.0%', '7.5%'],
  [501, '00000', '00501'],
  [0.1 + 0.2, undefined, '0.3'],
  [true, undefined, 'TRUE'],
])('%p in the format %s reads %s', async (value, format, shown) => {
  const { recipients } = await read(
    writeWorkbook([
      ['phone', 'value'],
      [2025550123, { value, format }],
    ]),
  );
  expect(recipients[0].body).toBe(shown);
});

test.each([
  ['a short date', '<c s="1"><v>46082</v></c>', { styles: stylesWithFormat(14) }, 'US', '3/1/2026'],
  [
    'a short date in Britain',
    '<c s="1"><v>46082</v></c>',
    { styles: stylesWithFormat(14) },
    'GB',
    '01/03/2026',
  ],
  [
    'a date from an old Mac',
    '<c s="1"><v>44620</v></c>',
    { styles: stylesWithFormat(14), properties: '<workbookPr date1904="1"/>' },
    'US',
    '3/1/2026',
  ],
  [
    'an ISO date',
    '<c s="1" t="d"><v>2026-03-01T00:00:00</v></c>',
    { styles: stylesWithFormat(15) },
    'US',
    '1-Mar-26',
  ],
  ["a formula's result", '<c t="str"><f>A1&amp;B1</f><v>a &amp; b</v></c>', {}, 'US', 'a & b'],
  [
    'rich text',
    '<c t="s"><v>0</v></c>',
    { strings: '<si><r><t>one_x000D_\n</t></r><r><t>two</t></r><rPh><t>guide</t></rPh></si>' },
    'US',
    'one\ntwo',
  ],
])('reads %s', async (_, cell, parts, defaultCountry, body) => {
  const file = zipWorkbook(`<row>${text('+12025550123')}${cell}</row>`, parts);
  expect((await read(file, { defaultCountry })).recipients).toEqual([{ to: '+12025550123', body }]);
});

test('rejects the row of a failed formula, and of a number whose digits were lost before it was saved', async () => {
  const scientific = (number) => `<row><c s="1"><v>${number}</v></c>${text('Hi')}</row>`;
  const rows = rowWith('<c t="e"><v>#N/A</v></c>') + scientific(447911000000) + scientific(447911123456);
  expect(await read(zipWorkbook(rows, { styles: stylesWithFormat(11) }))).toMatchObject({
    recipients: [{ to: '+447911123456' }],
    rejected: [{ error: expect.stringContaining('#N/A') }, { error: expect.stringContaining('rounded') }],
  });
});

test.each([
  ['no result', '<c><f>5*20</f><v/></c>', ''],
  ['a result that stands in for one', '<c><f>5*20</f><v>0</v></c>', '<calcPr fullCalcOnLoad="1"/>'],
])('rejects the row of a formula with %s', async (_, cell, properties) => {
  expect((await read(zipWorkbook(rowWith(cell), { properties }))).rejected).toMatchObject([
    { error: expect.stringContaining('#NOT_CALCULATED') },
  ]);
});

test('takes the one visible sheet with numbers, and otherwise asks for sheet', async () => {
  const list = (sheet, number) => ({
    sheet,
    data: [
      ['phone', 'value'],
      [number, sheet],
    ],
  });
  const notes = { sheet: 'Notes', data: [['Read me']] };
  expect((await read(writeWorkbook([notes, list('May', 2025550123)]))).recipients).toMatchObject([
    { body: 'May' },
  ]);
  expect((await read(zipWorkbook(rowWith(text('Hi')), { hidden: rowWith('') }))).recipients).toHaveLength(1);

  const two = writeWorkbook([list('May', 2025550123), list('June', 2025550124)]);
  await expect(read(two)).rejects.toThrow('"May", "June". Choose one with sheet');
  await expect(read(two, { sheet: 'July' })).rejects.toThrow('sheet "July" is not in the workbook');
  expect((await read(two, { sheet: 'june' })).recipients).toMatchObject([{ body: 'June' }]);
});

describe('a broken or oversized workbook is refused with the cause', () => {
  /** Changes the size that the zip's directory states for the sheet. */
  function withStatedSize(size, file) {
    file.writeUInt32LE(size, file.lastIndexOf('xl/list.xml') - 46 + 24);
    return file;
  }

  test.each([
    ['cut short', () => zipWorkbook('').subarray(0, 200), /damaged or cut short/],
    ['too large unpacked', () => withStatedSize(201 * 2 ** 20, zipWorkbook('')), /200 MB unpacked/],
    ['larger than it says', () => withStatedSize(100, zipWorkbook(rowWith('').repeat(100))), /damaged/],
    ['one endless cell', () => zipWorkbook(rowWith(text('a'.repeat(2 ** 20)))), /longer than Excel allows/],
    [
      'mostly gaps',
      () =>
        zipWorkbook(rowWith(text('Hi')).repeat(200) + '<row><c r="ALL1"><v>1</v></c></row>'.repeat(50_000)),
      /40 MB of text/,
    ],
    ['nested without end', () => zipWorkbook('<a>'.repeat(100)), /nested too deeply/],
    [
      'one long text used again and again',
      () =>
        zipWorkbook(`<row>${'<c t="s"><v>0</v></c>'.repeat(900)}</row>`.repeat(2), {
          strings: `<si><t>${'a'.repeat(30_000)}</t></si>`,
        }),
      /40 MB of text/,
    ],
  ])('%s', (_, file, cause) => expect(read(file())).rejects.toThrow(cause));

  test('one wrong byte anywhere never causes an unexpected error', async () => {
    const whole = zipWorkbook(rowWith(text('Hi')));
    await fc.assert(
      fc.asyncProperty(fc.nat(whole.length - 1), fc.nat(255), async (at, byte) => {
        const outcome = await readXlsx(Buffer.from(whole).fill(byte, at, at + 1), US).catch((error) => error);
        expect(outcome instanceof Error && !(outcome instanceof DomainError)).toBe(false);
      }),
      { seed: 5, numRuns: 200 },
    );
  });
});
