const MB = 2 ** 20;

export const MAX_RECIPIENTS = 100_000;
export const MAX_UPLOAD_BYTES = 20 * MB;
export const MAX_COLUMNS = 1000;

/** The XML that is read from a workbook. It streams past, so this limit bounds time and not memory. */
export const MAX_UNPACKED_BYTES = 200 * MB;
/** The text in a workbook's cells. A workbook stores a repeated value once, so this is counted apart. */
export const MAX_WORKBOOK_TEXT_BYTES = 40 * MB;

export const formatMegabytes = (bytes: number): string => `${bytes / MB} MB`;
