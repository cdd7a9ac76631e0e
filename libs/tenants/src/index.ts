export { TenantStatusReader } from './tenant-status-reader.js';
export { Tenant, TENANT_ID } from './tenant.entity.js';
export {
  DEFAULT_RECENT_DAYS,
  RecentDaysQueryDto,
  TenantChoiceDto,
  TenantField,
  TenantPageQueryDto,
} from './tenant-choice.dto.js';
export { TenantsModule } from './tenants.module.js';
export type { EffectiveTenantStatus } from './tenants.repository.js';
export { TenantsService } from './tenants.service.js';
export { TENANT_STATUS_SQL } from './tenants.sql.js';
