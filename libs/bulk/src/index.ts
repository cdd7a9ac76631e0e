export { BulkReplyDto, RejectionDto } from './bulk.dto.js';
export { BulkModule } from './bulk.module.js';
export { BulkService } from './bulk.service.js';
