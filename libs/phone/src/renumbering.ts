/**
 * Updates mobile numbers that are written as they were before their country changed its numbering plan. Address books
 * still hold such numbers.
 */

/**
 * Maps Vietnam's old three-digit prefixes to the two-digit ones that replaced them in 2018. The prefixes 162 to 169
 * simply became 32 to 39, so they are not listed.
 */
// prettier-ignore
const VIETNAM_NEW_PREFIXES: Record<string, string> = {
  120: '70', 121: '79', 122: '77', 123: '83', 124: '84', 125: '85', 126: '76', 127: '81', 128: '78', 129: '82',
  186: '56', 188: '58', 199: '59',
};

/** The rules, by calling code. Each takes a national number, and returns it unchanged unless it is in the old form. */
const RENUMBERINGS: Record<string, (national: string) => string> = {
  // Mexico dropped the 1 that came before a mobile number from abroad, and the 044 and 045 at home.
  52: (national) => national.replace(/^(?:1|04[45]|01)(?=\d{10}$)/, ''),
  // Brazil put a ninth digit before mobile numbers.
  55: (national) => national.replace(/^([1-9]\d)(?=[6-9]\d{7}$)/, '$19'),
  84: (national) =>
    national
      .replace(/^0?16(?=[2-9]\d{7}$)/, '3')
      .replace(/^0?(1\d\d)(?=\d{7}$)/, (old, prefix: string) => VIETNAM_NEW_PREFIXES[prefix] ?? old),
  // Côte d'Ivoire went from eight digits to ten. The second of the eight identified the operator, which decides the
  // new prefix. Numbers that began with 2 or 3 were landlines, and are left alone.
  225: (national) =>
    national
      .replace(/^(?=[^23][0-3]\d{6}$)/, '01')
      .replace(/^(?=[^23][4-6]\d{6}$)/, '05')
      .replace(/^(?=[^23][7-9]\d{6}$)/, '07'),
  // Benin put 01 before every number.
  229: (national) => national.replace(/^(?=\d{8}$)/, '01'),
};

/** Returns a national number as its country's current plan writes it. */
export function toCurrentForm(callingCode: string, national: string): string {
  return RENUMBERINGS[callingCode]?.(national) ?? national;
}
