export { AuditModule } from './audit.module.js';
export { type AuditActor, AuditService, type AuditedChange } from './audit.service.js';
export { AUDIT_DETAILS } from './audit-details.js';
