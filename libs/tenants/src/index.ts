export { TENANT_STATUS_SQL, type EffectiveTenantStatus, TenantStatusReader } from './tenant-status-reader.js';
export { Tenant, TENANT_ID } from './tenant.entity.js';
export { TenantChoiceDto, TenantField, TenantPageQueryDto } from './tenant-field.js';
export { TenantsModule } from './tenants.module.js';
export { TenantsService } from './tenants.service.js';
