export { CommitHorizonRepository } from './commit-horizon.repository.js';
export { type Eraser, ERASERS, type ErasureStep, type StepProgress } from './eraser.js';
export { ERASED, ErasureSubject } from './erasure-subject.js';
export { ErasuresModule } from './erasures.module.js';
export type { ScrubbedTable } from './scrubbing/scrubbed-table.js';
export { TENANT_OF } from './scrubbing/tenant-of.sql.js';
export { START_OF_TIME, walkWindows, type WindowCursor } from './walk-windows.js';
