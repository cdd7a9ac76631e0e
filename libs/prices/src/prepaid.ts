import { ConflictError } from '#platform';
import type { Tenant } from '#tenants';

export const NOT_PREPAID = 'The tenant is not prepaid: make it so first';

/** Refuses to give money or prices to a tenant that is not itself prepaid, because they would never be used. */
export function assertPrepaid({ prepaid }: Tenant): void {
  if (!prepaid) throw new ConflictError('not_prepaid', NOT_PREPAID);
}
