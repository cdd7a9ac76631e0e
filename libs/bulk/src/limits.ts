const MB = 2 ** 20;

export const MAX_RECIPIENTS = 100_000;
export const MAX_UPLOAD_BYTES = 20 * MB;
export const MAX_COLUMNS = 1000;

/** The most XML that is inflated from one workbook. It is streamed, so this limit bounds time and not memory. */
export const MAX_UNPACKED_BYTES = 200 * MB;
/**
 * The most text that a workbook's cells may hold. A workbook stores a repeated value only once, so a little XML can
 * stand for a lot of text, and the text needs a limit of its own.
 */
export const MAX_WORKBOOK_TEXT_BYTES = 40 * MB;

export const formatMegabytes = (bytes: number): string => `${bytes / MB} MB`;
