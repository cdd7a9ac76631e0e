/** Mobile numbers as they were written before their country changed its plan. Address books still hold them. */

/** Vietnam's prefixes of three digits, and the two that replaced each in 2018. Those from 162 to 169 became 32 to 39. */
// prettier-ignore
const VIETNAM: Record<string, string> = {
  120: '70', 121: '79', 122: '77', 123: '83', 124: '84', 125: '85', 126: '76', 127: '81', 128: '78', 129: '82',
  186: '56', 188: '58', 199: '59',
};

/** By calling code. Each takes a national number, and leaves one that is not in the old form as it is. */
const RENUMBERINGS: Record<string, (national: string) => string> = {
  // Mexico dropped the 1 that came before a mobile number from abroad, and the 044 and 045 at home.
  52: (national) => national.replace(/^(?:1|04[45]|01)(?=\d{10}$)/, ''),
  // Brazil put a ninth digit before mobile numbers.
  55: (national) => national.replace(/^([1-9]\d)(?=[6-9]\d{7}$)/, '$19'),
  84: (national) =>
    national
      .replace(/^0?16(?=[2-9]\d{7}$)/, '3')
      .replace(/^0?(1\d\d)(?=\d{7}$)/, (old, prefix: string) => VIETNAM[prefix] ?? old),
  // Côte d'Ivoire went from eight digits to ten. The second of the eight told the operator. Landlines began with 2 or 3.
  225: (national) =>
    national
      .replace(/^(?=[^23][0-3]\d{6}$)/, '01')
      .replace(/^(?=[^23][4-6]\d{6}$)/, '05')
      .replace(/^(?=[^23][7-9]\d{6}$)/, '07'),
  // Benin put 01 before every number.
  229: (national) => national.replace(/^(?=\d{8}$)/, '01'),
};

export function renumbered(callingCode: string, national: string): string {
  return RENUMBERINGS[callingCode]?.(national) ?? national;
}
