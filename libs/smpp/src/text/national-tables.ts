/**
 * The national language tables of 3GPP TS 23.038, annex A, by the identifier that a user data header gives. A locking
 * shift replaces the default GSM alphabet, and a single shift replaces its extension table. We only decode with them: a
 * body that would need one is sent as UCS-2. Each table holds only the septets (7-bit codes) in which it differs from
 * the default one.
 */

type SeptetTable = ReadonlyMap<number, string>;

/** Builds a table from runs of consecutive characters, each keyed by the septet at which it starts. */
function tableFromRuns(runs: Record<number, string>): SeptetTable {
  return new Map(
    Object.entries(runs).flatMap(([start, run]) =>
      Array.from(run, (character, index) => [Number(start) + index, character] as const),
    ),
  );
}

/** Lists characters of one Unicode block from their offsets in hexadecimal: `05-0c 0f` gives nine of them. */
function inBlock(block: number, offsets: string): string {
  return offsets
    .split(' ')
    .flatMap((range) => {
      const [first = 0, last = first] = range.split('-').map((offset) => Number.parseInt(offset, 16));
      return Array.from({ length: last - first + 1 }, (_, index) =>
        String.fromCharCode(block + first + index),
      );
    })
    .join('');
}

/**
 * Builds the locking shift of an Indian script. These share one layout in Unicode and one in GSM, apart from the six
 * septets whose offsets are in `own`.
 */
function indicLockingShift(block: number, own: string): SeptetTable {
  const at = (offsets: string): string => inBlock(block, offsets);
  const [first = '', ...last] = Array.from(at(own));
  return tableFromRuns({
    0x00: `${at('01-03 05-0b')}\n${at('0c-0d')}\r${at('0e-1a')}`,
    0x1c: `${at('1b-1e')} !${at('1f-24')})(${at('25-26')},${at('27')}.${at('28')}`,
    0x3c: `${at('29-2b')}?${at('2c-39 3c-4d')}${first}`,
    0x7b: last.join(''),
  });
}

/** Builds a single shift of Latin capitals and signs, with a script's `own` digits and rarer letters in the gaps. */
function singleShiftForScript(own: string): SeptetTable {
  const gaps = [0x19, 0x1a, ...span(0x1c, 0x27), ...span(0x2a, 0x2e), ...span(0x30, 0x3b), 0x3f];
  const latin = tableFromRuns({
    0x00: '@£$¥¿"¤%&\'',
    0x0b: '*+',
    0x0e: '-/<=>¡^¡_#*',
    0x41: 'ABCDEFGHIJKLMNOPQRSTUVWXYZ',
  });
  return new Map([
    ...latin,
    ...Array.from(own, (character, index) => [gaps[index] ?? 0, character] as const),
  ]);
}

function span(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

const DANDAS = '।॥';
const indicSingleShift = (block: number, rarer = ''): SeptetTable =>
  singleShiftForScript(DANDAS + inBlock(block, `66-6f ${rarer}`.trim()));
const arabic = (offsets: string): string => inBlock(0x600, offsets);

export const LOCKING_SHIFTS: Readonly<Record<number, SeptetTable>> = {
  1: tableFromRuns({ 0x04: '€', 0x07: 'ı', 0x0b: 'Ğğ', 0x1c: 'Şş', 0x40: 'İ', 0x60: 'ç' }),
  3: tableFromRuns({
    0x04: 'êéúíóç\nÔô\rÁáΔ_ªÇÀ∞^\\€Ó|',
    0x1c: 'ÂâÊ',
    0x24: 'º',
    0x40: 'Í',
    0x5b: 'ÃÕÚ',
    0x60: '~',
    0x7b: 'ãõ`',
  }),
  4: indicLockingShift(0x980, '4e 57 5c-5d 70-71'),
  5: indicLockingShift(0xa80, '50 60-63 71'),
  6: indicLockingShift(0x900, '50 72 7b-7c 7e-7f'),
  7: indicLockingShift(0xc80, '55-56 60-63'),
  8: indicLockingShift(0xd00, '57 60-63 79'),
  9: indicLockingShift(0xb00, '56-57 60-63'),
  10: indicLockingShift(0xa00, '51 70-74'),
  11: indicLockingShift(0xb80, '50 57 70-72 79'),
  12: indicLockingShift(0xc00, '55-56 60-63'),
  13: tableFromRuns({
    0x00: `${arabic('27 22 28 7b 80 7e a6 2a c2 7f')}\n${arabic('79 7d')}\r${arabic('7a 7c 2b-2c 81 84 83 85-87 2d-2f')}`,
    0x1c: `${arabic('8c 88-8a')} !${arabic('8f 8d 30-31 91 93')})(${arabic('99 32')},${arabic('96')}.${arabic('98')}`,
    0x3c: `${arabic('9a 33-34')}?${arabic('35-39 41-42 a9-ab af b3 b1 44-46 ba-bc 48 c4 d5 c1 be 21 cc d0 d2 4d 50 4f 57 54')}`,
    0x7b: arabic('55 51 53 56 70'),
  }),
};

export const SINGLE_SHIFTS: Readonly<Record<number, SeptetTable>> = {
  1: tableFromRuns({ 0x47: 'Ğ', 0x49: 'İ', 0x53: 'Ş', 0x63: 'ç', 0x67: 'ğ', 0x69: 'ı', 0x73: 'ş' }),
  2: tableFromRuns({
    0x09: 'ç',
    0x41: 'Á',
    0x49: 'Í',
    0x4f: 'Ó',
    0x55: 'Ú',
    0x61: 'á',
    0x69: 'í',
    0x6f: 'ó',
    0x75: 'ú',
  }),
  // prettier-ignore
  3: tableFromRuns({
    0x05: 'ê', 0x09: 'ç', 0x0b: 'Ôô', 0x0e: 'Áá', 0x12: 'ΦΓ^ΩΠΨΣΘ', 0x1f: 'Ê', 0x41: 'À', 0x49: 'Í', 0x4f: 'Ó', 0x55: 'Ú',
    0x5b: 'ÃÕ', 0x61: 'Â', 0x69: 'í', 0x6f: 'ó', 0x75: 'ú', 0x7b: 'ãõ', 0x7f: 'â',
  }),
  4: singleShiftForScript(inBlock(0x980, '66-6f 5f-63 72-7a')),
  5: indicSingleShift(0xa80),
  6: indicSingleShift(0x900, '51-54 58-63 70-71'),
  7: indicSingleShift(0xc80, '5e 71-72'),
  8: indicSingleShift(0xd00, '70-75 7a-7f'),
  9: indicSingleShift(0xb00, '5c-5d 5f 70-71'),
  10: indicSingleShift(0xa00, '59-5c 5e 75'),
  11: indicSingleShift(0xb80, '73-78 7a'),
  12: indicSingleShift(0xc00, '58-59 78-7f'),
  13: singleShiftForScript(arabic('00-01 f0-f9 0c-14 1b 1f 40 52 58 6b-6c 72-73 cd d4')),
};
