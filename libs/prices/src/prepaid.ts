import { ConflictError } from '#platform';
import type { Tenant } from '#tenants';

export const NOT_PREPAID = 'The tenant is not prepaid: make it so first';

/** Money or prices given to any other tenant would never be used. */
export function assertPrepaid({ prepaid }: Tenant): void {
  if (!prepaid) throw new ConflictError('not_prepaid', NOT_PREPAID);
}
