/** The SQL that says who may use a shared carrier, for routing and for the list of numbers. */

/** The tenants above a row of `tenants` that is called `holder`. */
const ANCESTORS = 'holder.path[:cardinality(holder.path) - 1]';

/** Joins each tenant, as `holder`, to the shared carriers of the tenants above it, as `offered`. */
export const OFFERED_CARRIERS = `
  tenants holder JOIN carriers offered ON offered.shared AND offered.tenant_id = ANY (${ANCESTORS})`;

/**
 * Selects the numbers that sharing does not give `holder` on `offered`: those on loan from that carrier, and those that
 * a tenant above has lent to someone else from any carrier. Loans by other tenants do not count, because anybody can
 * list and lend any number, and could so take it from its rightful users.
 */
export const WITHHELD_NUMBERS = `
  SELECT lent.number FROM carriers lender JOIN number_loans lent ON lent.carrier_id = lender.id
  WHERE lender.tenant_id = ANY (${ANCESTORS}) AND (lent.tenant_id <> holder.id OR lender.id = offered.id)`;
