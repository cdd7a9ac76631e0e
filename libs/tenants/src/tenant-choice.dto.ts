import { IdField, IntegerField, PageQueryDto } from '#platform';
import { TENANT_ID } from './tenant.entity.js';

/** Declares the optional `tenantId` with which a caller who reaches several tenants names one. */
export const TenantField = (description = 'Your own tenant by default.'): PropertyDecorator =>
  IdField(TENANT_ID, { optional: true, description });

/** The base of a request that acts on one tenant. */
export class TenantChoiceDto {
  @TenantField()
  tenantId?: string;
}

/** The base of a list's query that can be narrowed to one tenant. */
export class TenantPageQueryDto extends PageQueryDto {
  @TenantField('All the tenants in your reach by default.')
  tenantId?: string;
}

export const DEFAULT_RECENT_DAYS = 7;

/** The query of a summary of the last days, which can be narrowed to one tenant. */
export class RecentDaysQueryDto {
  @IntegerField({
    min: 1,
    max: 90,
    optional: true,
    example: DEFAULT_RECENT_DAYS,
    description: `How many days in UTC, ending with today. ${DEFAULT_RECENT_DAYS} by default.`,
  })
  days?: number;

  @TenantField('All the tenants in your reach by default.')
  tenantId?: string;
}
