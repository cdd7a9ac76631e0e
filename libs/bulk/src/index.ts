export { BulkReplyDto, RejectionDto } from './bulk.dto.js';
export { BulkModule } from './bulk.module.js';
export { BulkService } from './bulk.service.js';
export { BatchProgressObserver } from './batches/batch-progress.observer.js';
export { BULK_UPLOAD_PATH } from './upload/bulk-upload.service.js';
export { describeBulkUploads } from './upload/describe-bulk-uploads.js';
export { BatchEraser } from './batches/batch-eraser.js';
