/**
 * The names of the errors that Excel, Google Sheets and LibreOffice show for a failed formula, such as #N/A and
 * #REF!. Excel translates them, so the list has several languages.
 */
// prettier-ignore
const ERROR_NAMES = new Set([
  'N/A', 'REF', 'VALUE', 'DIV/0', 'NAME', 'NULL', 'NUM', 'ERROR', 'SPILL', 'CALC', 'FIELD', 'BLOCKED', 'CONNECT',
  'BUSY', 'UNKNOWN', 'PYTHON', 'GETTING_DATA',
  'NV', 'BEZUG', 'WERT', 'ZAHL', 'ÜBERLAUF', 'VALEUR', 'NOM', 'NOMBRE', 'NUL', 'N/D', 'VALOR', 'NULO', 'NÚM', 'NOME',
  'RIF', 'VALORE', 'NULLO', 'N/B', 'VERW', 'WAARDE', 'DEEL/0', 'NAAM', 'LEEG', 'GETAL', 'SAKNAS', 'REFERENS', 'VÄRDEFEL',
  'DIVISION/0', 'NAMN', 'I/T', 'REFERENCE', 'VÆRDI', 'VERDI', 'NAVN', 'PUUTTUU', 'VIITTAUS', 'ARVO', 'JAKO/0', 'NIMI',
  'ADR', 'ARG', 'DZIEL/0', 'NAZWA', 'LICZBA', 'Н/Д', 'ССЫЛКА', 'ЗНАЧ', 'ДЕЛ/0', 'ИМЯ', 'ЧИСЛО', 'ПУСТО',
]);

/** Our own error value, for a formula that has no result because no spreadsheet program has opened its workbook. */
export const NOT_CALCULATED = '#NOT_CALCULATED';

const NAMED_ERROR = /^#[¡¿]?([\p{Lu}/0_]+)[!?]?$/u;
/** LibreOffice numbers its errors, and every spreadsheet fills a cell with # when it cannot show the value. */
const UNNAMED_ERROR = /^(Err:\d{3}|#{4,})$/;

/** Tells whether a cell holds a spreadsheet's error instead of a value. Such a cell must never reach a message. */
export function isErrorValue(cell: string): boolean {
  return (
    ERROR_NAMES.has(NAMED_ERROR.exec(cell)?.[1] ?? '') || UNNAMED_ERROR.test(cell) || cell === NOT_CALCULATED
  );
}
