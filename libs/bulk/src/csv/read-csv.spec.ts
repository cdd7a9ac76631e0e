import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { UnreadableListError } from '../recipients/list-errors.js';
import { readCsv } from './read-csv.js';

async function read(file, options = {}) {
  const list = await readCsv(Buffer.from(file), options);
  return { recipients: list.slice(0, list.size), rejected: list.rejected };
}

const CLEAN = 'name,phone\nZoë,+12025550123\n"Müller, €",+447911123456\n';
const GREETING = { body: 'Hi {{Name}}', defaultCountry: 'US' };
const separatedBy = (delimiter) => CLEAN.replace(/,(?! )/g, delimiter);

describe('a file as people save it reads like a clean one', () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      'a byte-order mark': `\ufeff${CLEAN}`,
      'UTF-16 with tabs': iconv.encode(separatedBy('\t'), 'utf-16le', { addBOM: true }),
      'tabs and an empty column': separatedBy('\t\t'),
      'UTF-16BE': iconv.encode(CLEAN, 'utf-16be', { addBOM: true }),
      'UTF-16 with no mark': iconv.encode(CLEAN, 'utf-16le'),
      'Windows-1252': iconv.encode(CLEAN, 'windows-1252'),
      'decomposed accents': CLEAN.normalize('NFD'),
      'semicolons, and a bare comma in a cell': separatedBy(';').replaceAll('"', ''),
      'a sep= line': `sep=:\r\n${separatedBy(':')}`,
      CRLF: CLEAN.replaceAll('\n', '\r\n'),
      CR: CLEAN.replaceAll('\n', '\r'),
      'mixed line endings and no last one': CLEAN.replace('\n', '\r\n').trimEnd(),
      'a title': `Spring campaign,\nExported,2026-03-01\n\n${CLEAN}`,
      'a title that reads like a heading': `Phone numbers\n${CLEAN}`,
      'empty rows': `\n,\n${CLEAN.replaceAll('\n', '\n\n , \n')}`,
      'spaces around cells': ' name , phone \n Zoë , +12025550123\n "Müller, €" , +447911123456 \n',
      '"Phone Number"': CLEAN.replace('name,phone', 'NAME,Phone Number'),
      '"MOBILE"': CLEAN.replace('phone', 'MOBILE'),
      'an unknown heading above numbers with +': CLEAN.replace('phone', 'Puhelin'),
      'a "Number" column that counts rows': CLEAN.replace(/^(?=.)/gm, '1,').replace('1', 'Number'),
      'local numbers, and a + that was dropped': CLEAN.replace('+1202555', '(202) 555-').replace('+', ''),
    }),
  )('%s', async (_, file) => {
    expect(await read(file, GREETING)).toEqual({
      recipients: [
        { to: '+12025550123', body: 'Hi Zoë' },
        { to: '+447911123456', body: 'Hi Müller, €' },
      ],
      rejected: [],
    });
  });

  test('a bare list loses no first row, even a mistyped one', async () => {
    expect(await read('+1202\n2025550123\n', { body: 'Hi', defaultCountry: 'US' })).toMatchObject({
      recipients: [{ to: '+12025550123' }],
      rejected: [{ row: 1, to: '+1202' }],
    });
  });

  test('a recipient whose cell says "mobile" is not taken for the header', async () => {
    const { recipients } = await read('+12025550123,home\nunknown,mobile\n+12025550124,home', { body: 'Hi' });
    expect(recipients).toHaveLength(2);
  });

  test('any bodies survive, wherever the pieces of a long file are cut', async () => {
    const text = fc.string({ unit: fc.constantFrom('a', '"', ',', ';', '\n', 'é', '😀'), size: 'large' });
    await fc.assert(
      fc.asyncProperty(
        fc.array(text, { minLength: 400, maxLength: 600 }),
        fc.constantFrom('utf-8', 'utf-16'),
        async (texts, encoding) => {
          const recipients = texts.map((body, index) => ({
            to: `+1202555${1000 + index}`,
            body: `<${body}>`,
          }));
          const file = iconv.encode(stringify(recipients, { header: true }), encoding);
          expect(await read(file)).toEqual({ recipients, rejected: [] });
        },
      ),
      { seed: 5, numRuns: 6 },
    );
  });
});

describe('the phone column', () => {
  const [ID, MOBILE, HOME] = ['3125550100', '2025550123', '4155550199'];

  test.each([
    `Customer Number,Name,Mobile (SMS)\n${ID},Ann,${MOBILE}`,
    `Account No.,Name,Cell Phone #\n${ID},Ann,${MOBILE}`,
    `Order,Name,Parent's mobile\n${ID},Ann,${MOBILE}`,
    `Fax Number,Name,Phone\n${ID},Ann,${MOBILE}`,
    `From,Name,Puhelin\n+1${ID},Ann,+1${MOBILE}`,
    `Name,Store phone,phone\nAnn,${HOME},${MOBILE}`,
    `Name,Phone 1 - Label,Phone 1 - Value,Phone 2 - Label,Phone 2 - Value\nAnn,Mobile,+1 ${MOBILE},,`,
    `Name,Phone 1 - Type,Phone 1 - Value\nAnn,Mobile,+1${MOBILE} ::: (202) 555-0123`,
    `Name,Home Phone,Business Fax,Mobile Phone,Pager,Car Phone,Birthday\nAnn,,${HOME},${MOBILE},,,0/0/00`,
    `Phone,Name,SMS opt-in date,Emergency mobile,WhatsApp\n${MOBILE},Ann,20260301,${HOME},${MOBILE}`,
    `Recipient,Name,Zip,Order\n${MOBILE},Ann,10001-1234,10023456`,
    `Customer Number,Name\n(202) 555-0123,Ann`,
    `Name,Handynummer\nNobody,\nAnn,${MOBILE}`,
  ])('is found in %j', async (file) => {
    expect((await read(file, GREETING)).recipients).toEqual([{ to: `+1${MOBILE}`, body: 'Hi Ann' }]);
  });

  test.each([
    [`Customer Number,Name,Puhelin\n${ID},Ann,${MOBILE}`, /"Customer Number".*"Puhelin".*phoneColumn/],
    [`Number,Name,Puhelin\n${ID},Ann,${MOBILE}`, /"Number", "Puhelin".*phoneColumn/],
    [`Home Phone,Name,Mobile (SMS)\n${HOME},Ann,${MOBILE}`, /"Home Phone", "Mobile \(SMS\)"/],
    [`Name,Mobile,Number\nAnn,,${ID}`, /"Mobile", "Number"/],
    [`Name,Daytime phone,Contact\nAnn,${HOME},${MOBILE}`, /"Daytime phone", "Contact"/],
    [`Name,Contact,Mobile Order ID\nAnn,${MOBILE},${ID}`, /No column of phone numbers/],
    [`Account Number\n${ID}`, /No column of phone numbers/],
    [`Phone,Name,Driver cell\n${HOME},Ann,${MOBILE}`, /"Phone", "Driver cell"/],
    [
      `Name,Phone 1 - Value,Phone 2 - Value\nAnn,${MOBILE},${HOME}`,
      /"Phone 1 - Value", "Phone 2 - Value".*phoneColumn/,
    ],
    [
      `Name,Home Phone,Mobile\n${`Ann,${HOME},\n`.repeat(300)}Bob,${HOME},${MOBILE}`,
      /"Home Phone", "Mobile"/,
    ],
  ])('is not guessed when in doubt (case %#)', async (file, cause) => {
    await expect(read(file, GREETING)).rejects.toThrow(cause);
  });

  test.each([
    [`Name,Mobile,Daytime phone\nAnn,,${HOME}`, /missing/],
    [`Name,Phone 1 - Label,Phone 1 - Value\nAnn,Work Fax,${HOME}`, /fax/],
  ])('is not replaced by another line in %j', async (file, error) => {
    expect(await read(file, GREETING)).toMatchObject({
      recipients: [],
      rejected: [{ error: expect.stringMatching(error) }],
    });
  });

  test('rejects a cell with two numbers, and says so', async () => {
    const { rejected } = await read(`Name,Phone 1 - Value\nAnn,+1${MOBILE} ::: +1${HOME}`, GREETING);
    expect(rejected).toMatchObject([{ row: 2, error: expect.stringContaining('more than one number') }]);
  });
});

describe('a file that is not Unicode', () => {
  const fileOf = (name, encoding) => iconv.encode(`phone;name\n+12025550123;${name}`, encoding);

  test.each(
    Object.entries({
      macintosh: [
        'José Müller',
        'Jörg',
        'Muñoz',
        'García',
        'López',
        'Díaz',
        'Zoë',
        'François',
        'Rémy',
        'O’Brien',
        'Søren',
        'João',
        'Weiß',
        'Émile',
        'Raúl',
        'Óscar',
        'Özil',
        'Ramón',
      ],
      cp850: ['José', 'Müller', 'Jörg', 'Muñoz', 'González', 'Weiß', 'García'],
      'windows-1250': [
        'Dvořák',
        'Łukasz',
        'Michał',
        'Wiśniewski',
        'Kamiński',
        'Petrović',
        'Kučera',
        'Němec',
        'Győr',
      ],
      'windows-1254': ['Ayşe', 'Doğan', 'Yılmaz', 'Şahin'],
      'windows-1251': ['Иван', 'Оля'],
      shift_jis: ['田中'],
    }).flatMap(([encoding, names]) => names.map((name) => [name, encoding])),
  )('is refused until charset is named, for %s in %s', async (name, charset) => {
    await expect(read(fileOf(name, charset), GREETING)).rejects.toThrow(/charset/);
    expect((await read(fileOf(name, charset), { ...GREETING, charset })).recipients[0].body).toBe(
      `Hi ${name}`,
    );
  });

  // prettier-ignore
  test.each([
    'José Müller', 'François Lefèvre', 'Søren Ågård', 'João Conceição', 'Muñoz Ibáñez', 'Hämäläinen', 'Straße 5', 'O’Brien',
    'Niccolò', 'Guðrún Þórsdóttir', 'Miloš', 'MÜLLER', 'Anaïs Lacœur', 'd’Arc', '£5 or 6€', '20 m² at 21°C', '¿Qué tal?',
    'It’s “ready” – don’t wait…', 'Mon–Fri', 'Acme™', '1ª planta', 'à bientôt', 'créée', 'Jean-Noël', 'Loïc', 'Ærø',
    'Çelik', 'Gökçe', 'Škoda', 'Dunkin’ Donuts', 'Ma’am', 'Int’l', '10am–noon', 'Sale—today only', 'à\u00a0bientôt', 'André and De’andre',
  ])('is read as Windows-1252 for %s', async (name) => {
    expect((await read(fileOf(name, 'windows-1252'), GREETING)).recipients[0].body).toBe(`Hi ${name}`);
  });

  test('is sent whatever its encoding if no body uses the doubtful cells', async () => {
    expect((await read(fileOf('José Müller', 'macintosh'), { body: 'Hi' })).recipients).toHaveLength(1);
  });
});

describe('a placeholder', () => {
  test.each([
    '{{name}',
    '{name}}',
    '{{name',
    'name}}',
    '{name}',
    '${name}',
    '{{}}',
    '{ {name} }',
    '{{{name}}}',
    '{{name}}}',
    '[[name]]',
    '*|NAME|*',
    '%name%',
    '{name',
    '[name]',
    '«name»',
  ])('that is mistyped as %s is quoted in the error', async (typed) => {
    await expect(read(CLEAN, { body: `Hi ${typed}` })).rejects.toThrow(
      /mistyped placeholder: "[^"]*(name|\{\{)/i,
    );
  });

  test("in a row's own body rejects that row", async () => {
    const { rejected } = await read(
      'phone,name,text\n+12025550123,Ann,Hi {{name}}\n+12025550124,Bob,{{hugs}}',
    );
    expect(rejected).toMatchObject([{ row: 2, error: expect.stringContaining('{{name}}') }]);
  });

  test.each([['{"a":{"b":"{{name}}"}}'], ['{"n":{{name}}}'], ['50% off, 10% more {smile}']])(
    'is not seen in the braces of %s',
    async (body) => {
      expect((await read(CLEAN, { body })).recipients[0].body).toBe(body.replace('{{name}}', 'Zoë'));
    },
  );
});

describe('rows', () => {
  test.each(['#N/A', '#REF!', '#DIV/0!', '#NAME?', '#WERT!', '#¡VALOR!', 'Err:502', '########'])(
    'are rejected for %s in a cell that the body uses',
    async (value) => {
      const file = `phone,name,note\n+12025550123,${value},\n+12025550124,#WIN!,${value}`;
      expect(await read(file, GREETING)).toEqual({
        recipients: [{ to: '+12025550124', body: 'Hi #WIN!' }],
        rejected: [{ row: 2, to: '+12025550123', error: expect.stringContaining(value) }],
      });
    },
  );

  test('are numbered as in a spreadsheet, and rejected with the reason', async () => {
    const { recipients, rejected } = await read(
      [
        'sep=,',
        'Title',
        'to,message',
        '+12025550123,"two\nlines"',
        '',
        '1.20256E+10,Hi',
        '+1 202 555 0123,"two\r\nlines"',
        '+12025550123,another text',
        '+12025550124,',
        '+12025550125,Hello, you',
        `+12025550126,${'x'.repeat(1601)}`,
        '+12025550127,a\0b',
        ',Hi',
      ].join('\n'),
    );
    expect(recipients.map(({ body }) => body)).toEqual(['two\nlines', 'another text']);
    expect(rejected.map(({ row, error }) => `${row} ${error}`)).toEqual([
      expect.stringMatching(/^5 A spreadsheet rounded/),
      expect.stringMatching(/^6 Duplicate of row 3/),
      '8 The column "message" is empty',
      expect.stringMatching(/^9 The row has more cells than the header/),
      '10 The text has more than 1600 characters',
      expect.stringMatching(/^11 .*NUL/),
      '12 The phone number is missing',
    ]);
  });

  test('fill placeholders in any spelling, and never read a value as one', async () => {
    const { recipients } = await read('phone,First Name,code\n+12025550123,{{code}},$&', {
      body: '{{ first_name }} {{CODE}}',
    });
    expect(recipients[0].body).toBe('{{code}} $&');
  });
});

describe('an ambiguous or broken file is refused with the cause', () => {
  test.each([
    ['PK\x03\x04rest', /\.xlsx/],
    ['', /empty/],
    ['name,phone\n', /header but no recipients/],
    ['Home Phone,Mobile\n+12025550123,+12025550124', /"Home Phone", "Mobile".*phoneColumn/],
    ['name,order\nAnn,2025550123', /No column of phone numbers.*"order"/],
    ['phone,nom\n+12025550123,Ann', /{{Name}} matches no column.*"nom"/],
    ['phone,name,NAME\n+12025550123,a,b', /more than one column/],
    ['phone,name\n+12025550123,Ann\n+12025550124,"Bob\n+12025550125,Cy', /Row 3.*quote/],
    ['phone,name\n+12025550124,"Bob\n+12025550125,"Cy"\n', /Row 2.*quote/],
    ['phone,name\n+12025550123,Ann\n+12025550124,"Bob" Smith\n', /Row 3.*quote/],
    [iconv.encode('phone,name\n+12025550123,Наталья', 'windows-1251'), /charset/],
  ])('%#: %p', async (file, cause) => {
    await expect(read(file, GREETING)).rejects.toThrow(cause);
  });

  test('phoneColumn and charset settle the doubt', async () => {
    const file = iconv.encode('phone,mobile,name\n+12025550123,+12025550124,Наталья', 'windows-1251');
    const { recipients } = await read(file, { ...GREETING, phoneColumn: 'Mobile', charset: 'windows-1251' });
    expect(recipients).toEqual([{ to: '+12025550124', body: 'Hi Наталья' }]);
  });

  test('arbitrary bytes give a list or an UnreadableListError', async () => {
    const piece = fc.constantFrom(
      'phone',
      '+12025550123',
      ',',
      ';',
      '"',
      '\n',
      '\r',
      ' ',
      '\0',
      '\xff',
      'sep=',
      'x',
    );
    await fc.assert(
      fc.asyncProperty(fc.array(piece, { maxLength: 20 }), async (pieces) => {
        const outcome = await read(Buffer.from(pieces.join(''), 'latin1'), { body: 'Hi' }).catch(
          (error) => error,
        );
        expect(outcome instanceof UnreadableListError || 'recipients' in outcome).toBe(true);
      }),
      { seed: 5, numRuns: 1000 },
    );
  });
});

test('the 100,001st recipient is one too many, and other work runs meanwhile', async () => {
  const file = Array.from({ length: 100_001 }, (_, index) => `+1202${1_000_000 + index}`).join('\n');
  let ticks = 0;
  const timer = setInterval(() => ticks++, 1);
  await expect(read(file, { body: 'Hi' }).finally(() => clearInterval(timer))).rejects.toThrow('100,000');
  expect(ticks).toBeGreaterThan(10);
});
