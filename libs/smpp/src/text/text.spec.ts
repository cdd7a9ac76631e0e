import fc from 'fast-check';
import smpp from 'smpp';
import { SegmentedMessage } from 'sms-segments-calculator';
import { isText, joinParts, readPart } from './join-parts.js';
import { measureText } from './measure-text.js';
import { splitText } from './split-text.js';

const SEEDED = { seed: 34, numRuns: 200 };
const GSM = [...'aZ0 @£$_\n\rèÇΔßà§^{}\\[]~|€\f'];
const UNICODE = [...GSM, ...'яç’`中😀', '👍🏽', '👨‍👩‍👧', '🇳🇴', 'e\u0301', '❤️'];

const textOf = (units) =>
  fc.string({ unit: fc.constantFrom(...units), minLength: 1, maxLength: 400, size: 'max' });
const anyCodeUnits = fc.string({
  unit: fc.nat(0xffff).map(String.fromCharCode),
  maxLength: 400,
  size: 'max',
});
const anyText = fc.oneof(textOf(GSM), textOf(UNICODE), anyCodeUnits);
const decode = (dataCoding, hex, alphabet?) =>
  joinParts([{ dataCoding, bytes: Buffer.from(hex, 'hex') }], alphabet);
const withHeader = (hex) => ({ esmClass: 0x40, dataCoding: 8, userData: Buffer.from(hex, 'hex') });

describe('measuring', () => {
  test.each([
    ['a'.repeat(160), 'GSM-7', 1],
    ['a'.repeat(161), 'GSM-7', 2],
    ['a'.repeat(306), 'GSM-7', 2],
    ['a'.repeat(159) + '€', 'GSM-7', 2],
    ['a'.repeat(152) + '€' + 'a'.repeat(152), 'GSM-7', 3],
    ['я'.repeat(70), 'UCS-2', 1],
    ['я'.repeat(71), 'UCS-2', 2],
    ['a'.repeat(66) + '😀' + 'a'.repeat(66), 'UCS-2', 3],
    ['a' + '\u0301'.repeat(140), 'UCS-2', 3],
    ['\x1b', 'UCS-2', 1],
  ])('counts the segments at boundary %#', (text, encoding, segments) => {
    expect(measureText(text)).toEqual({ encoding, segments });
  });

  test('agrees with sms-segments-calculator', () => {
    const agrees = (text) => {
      const reference = new SegmentedMessage(text);
      expect(measureText(text)).toEqual({
        encoding: reference.encodingName,
        segments: reference.segmentsCount,
      });
    };
    fc.assert(fc.property(fc.oneof(textOf(GSM), textOf(UNICODE)), agrees), SEEDED);
  });

  test('has the same GSM alphabet as sms-segments-calculator', () => {
    const characters = [...Array(0x400).keys(), 0x20ac].map((unit) => String.fromCharCode(unit));
    expect(characters.filter((character) => measureText(character).encoding === 'GSM-7')).toEqual(
      characters.filter((character) => new SegmentedMessage(character).encodingName === 'GSM-7'),
    );
  });
});

describe('splitting and joining', () => {
  test.each(['gsm', 'latin1'])(
    'any text is the same after splitting and joining, with %s as the default alphabet',
    (alphabet) => {
      const survives = (text) => {
        expect(joinParts(splitText(text, 7, alphabet).map(readPart), alphabet)).toBe(text);
      };
      fc.assert(fc.property(anyText, survives), SEEDED);
    },
  );

  test('makes as many segments as were measured, and each fits a radio frame', () => {
    const fits = (text) => {
      const segments = splitText(text, 7);
      expect(segments).toHaveLength(measureText(text).segments);
      for (const { dataCoding, esmClass, userData } of segments) {
        expect(userData.length).toBeLessThanOrEqual(dataCoding === 8 ? 140 : esmClass ? 159 : 160);
      }
    };
    fc.assert(fc.property(anyText, fits), SEEDED);
  });

  test('the smpp package, which decodes each part alone, reads the same text', () => {
    const readsAlike = (text) => {
      const pieces = splitText(text, 7)
        .map(readPart)
        .map(({ dataCoding, bytes }) => smpp.encodings[dataCoding ? 'UCS2' : 'ASCII'].decode(bytes));
      expect(pieces.join('')).toBe(text);
      expect(pieces.every((piece) => piece.isWellFormed())).toBe(true);
    };
    fc.assert(fc.property(fc.oneof(textOf(GSM), textOf(UNICODE)), readsAlike), SEEDED);
  });

  test('numbers the parts under one reference', () => {
    const headers = splitText('я'.repeat(100), 0x1ab).map(({ userData }) => userData.toString('hex', 0, 6));
    expect(headers).toEqual(['050003ab0201', '050003ab0202']);
  });

  test('joins a character that the sender cut in two', () => {
    const join = (dataCoding, ...hex) =>
      joinParts(hex.map((half) => ({ dataCoding, bytes: Buffer.from(half, 'hex') })));
    expect(join(8, '0061d83d', 'de000062')).toBe('a😀b');
    expect(join(0, '611b', '6562')).toBe('a€b');
  });

  test('joins parts in different codings', () => {
    expect(joinParts([...splitText('@ ', 0), ...splitText('я', 0)].map(readPart))).toBe('@ я');
  });
});

describe('reading a part', () => {
  test.each([
    ['an 8-bit header', withHeader('0500032a03020061'), 0x2a],
    ['a 16-bit header', withHeader('060804012a03020061'), 0x12a],
    ['a header with other elements', withHeader('0b05040b8423f000032a03020061'), 0x2a],
    ['SAR', { ...withHeader('0061'), esmClass: 0, sarReference: 999, sarTotal: 3, sarSequence: 2 }, 999],
  ])('finds its position in %s', (_name, message, reference) => {
    const position = { reference, total: 3, sequence: 2 };
    expect(readPart(message)).toEqual({ dataCoding: 8, bytes: Buffer.from([0, 0x61]), position });
  });

  test('takes part 1 of 1 for a whole message', () => {
    expect(readPart(withHeader('0500032a01010061')).position).toBeUndefined();
  });

  test.each(['', '0900032a', '0500092a0302', '0500032a0300', '0500032a0304'])(
    'refuses the header %j',
    (hex) => {
      expect(() => readPart(withHeader(hex))).toThrow(
        expect.objectContaining({ status: expect.any(Number) }),
      );
    },
  );
});

describe('data codings', () => {
  test.each([
    [0x00, '0011', '@_'],
    [0x00, '40e9', '@é'],
    [0x01, Buffer.from('a@b_c$').toString('hex'), 'a@b_c$'],
    [0x01, smpp.encodings.ASCII.encode('a@b_c$').toString('hex'), 'a@b_c$'],
    [0x03, 'e7', 'ç'],
    [0x06, 'ef', 'я'],
    [0x08, '044f00', 'я'],
    [0x10, '00', '@'],
    [0x18, '044f', 'я'],
    [0xf1, '00', '@'],
  ])('coding %i reads %s as %s', (dataCoding, hex, text) => {
    expect(decode(dataCoding, hex)).toBe(text);
  });

  test('coding 0 can be Latin-1', () => {
    expect(decode(0, '40e9', 'latin1')).toBe('@é');
  });

  test.each([0x02, 0x04, 0x15, 0xf5])('coding %i is not text, and is kept as hexadecimal', (dataCoding) => {
    expect([isText(dataCoding), decode(dataCoding, '00ff')]).toEqual([false, '00ff']);
  });
});
