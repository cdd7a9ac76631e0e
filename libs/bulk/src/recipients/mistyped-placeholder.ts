/** Catches placeholders that would not be filled, so that a whole list of people is not sent "Hi {name}". */
import { columnKey } from './columns.js';

/**
 * Matches a placeholder that has lost a brace. Two closing braces alone may be the end of a JSON object, so they
 * count only after an opening brace and a name.
 */
const BROKEN_PLACEHOLDER = /[{｛]\s*[{｛][^{}\n]{0,40}\}?|\{[\p{L}\p{N}_ -]{1,40}\}\s*\}/u;
/**
 * Matches the placeholders of other programs, such as `${name}` and `*|NAME|*`. They count only if they name a
 * column.
 */
const FOREIGN_PLACEHOLDER =
  /\$?\{([^{}]+)\}|\{([\p{L}\p{N}_]+)|«(.+?)»|([\p{L}\p{N}_]+) *\}\}|\[?\[([^[\]]+)\]\]?|\(\((.+?)\)\)|<<(.+?)>>|\*\|(.+?)\|\*|%(\w+)%/gu;

/**
 * Finds what was meant as a placeholder but would be sent as it is. `literals` are the pieces of a template around
 * its well-formed placeholders.
 */
export function findMistypedPlaceholder(
  literals: readonly string[],
  columns: readonly string[],
): string | undefined {
  const keys = new Set(columns.map(columnKey).filter(Boolean));
  for (const literal of literals) {
    const broken = BROKEN_PLACEHOLDER.exec(literal);
    if (broken) return broken[0];
    for (const [whole, ...groups] of literal.matchAll(FOREIGN_PLACEHOLDER)) {
      if (keys.has(columnKey(groups.join('')))) return whole;
    }
  }
  return undefined;
}

/**
 * Finds a column's name in double braces, even if one closing brace is missing, in a row's own body. Such a body is
 * not a template, so the placeholder would be sent as it is.
 */
export function findUnfilledPlaceholder(text: string, columns: readonly string[]): string | undefined {
  const names = ([, name = '']: RegExpExecArray): boolean =>
    columnKey(name) !== '' && columns.some((column) => columnKey(column) === columnKey(name));
  return [...text.matchAll(/\{\{([^{}]{1,40})\}{1,2}/g)].find(names)?.[0];
}

/** Finds a third brace on a placeholder, unless it is one of a pair in the body itself, as in `{"code":{{code}}}`. */
export function findSpareBrace(text: string): string | undefined {
  const isBalanced = text.split('{').length === text.split('}').length;
  return (isBalanced ? /\{{3}[^{}]+\}{3}/ : /\{{3}[^{}]+\}{2,}|\{{2}[^{}]+\}{3}/).exec(text)?.[0];
}
