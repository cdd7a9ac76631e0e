export { AuditModule } from './audit.module.js';
export { type Actor, AuditService, type Change } from './audit.service.js';
