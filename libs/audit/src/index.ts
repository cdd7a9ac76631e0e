export { AuditModule } from './audit.module.js';
export { type AuditActor, AuditService, type AuditedChange } from './audit.service.js';
