export { AuditModule } from './audit.module.js';
export { type AuditActor, AuditService, type Change } from './audit.service.js';
