/**
 * The SQL that says which tenant an inbound message belongs to. Each expression is about a row of `carriers` that the
 * surrounding query calls `carrier`, and takes the SQL for its other values.
 *
 * Who last texted a handset is read from `messages`, through the index on the recipient. So a send writes nothing more,
 * and there is no second copy of a number for erasure, retention and backups to cover.
 */

/**
 * The carriers whose messages a reply on this one may answer. A message that left through another of the owner's
 * carriers, as in a failover or through a bind that only sends, is still answered on the one that receives for the
 * number. A sandbox answers only to itself.
 */
const ANSWERED_CARRIERS = `ARRAY(
  SELECT id FROM carriers other
  WHERE other.tenant_id = carrier.tenant_id AND (other.id = carrier.id OR 'sandbox' NOT IN (other.type, carrier.type)))`;

/**
 * Whether our number on this carrier is the same line as on the carrier `other`. A full number is, if `other` lists it. A
 * short code is unique only within its country, so it is the same only for a carrier that receives on behalf of others.
 */
const isSameLineOn = (other: string, number: string): string => `(${other}.id = carrier.id OR (
  ${other}.id = ANY (${ANSWERED_CARRIERS}) AND (
    (${number} LIKE '+%' AND ${number} = ANY (${other}.numbers))
    OR (NOT carrier.can_send AND ${other}.country IS NOT DISTINCT FROM carrier.country))))`;

/**
 * The tenant to which our number is lent, from this carrier or else from another of its owner's. A shared carrier
 * withholds a number that any carrier of its owner has lent, so there each of those loans counts.
 */
export const borrowerOf = (number: string): string => `(
  SELECT loan.tenant_id FROM carriers lender JOIN number_loans loan ON loan.carrier_id = lender.id
  WHERE lender.tenant_id = carrier.tenant_id AND loan.number = ${number}
    AND (carrier.shared OR ${isSameLineOn('lender', number)})
  ORDER BY lender.id <> carrier.id, loan.created_at LIMIT 1)`;

/** Whether sub-tenants may send from our number, unless it is lent, through this carrier or another of its owner's. */
export const sharesNumber = (number: string): string => `EXISTS (
  SELECT FROM carriers sharer
  WHERE sharer.tenant_id = carrier.tenant_id AND sharer.shared AND ${isSameLineOn('sharer', number)}
    AND (cardinality(sharer.numbers) = 0 OR ${number} = ANY (sharer.numbers)))`;

/** A message whose outcome is unknown has no `sent_at`. The last step of its timeline is then the attempt, or its end. */
const LEFT_AT = `coalesce(sent_at, to_timestamp((timeline -> -1 ->> 'at')::float8 / 1000))`;

/** `IS NOT DISTINCT FROM` keeps PostgreSQL off the index on the sender, where one number can have millions of rows. */
const messagesBetween = (number: string, handsets: string): string => `
  messages WHERE recipient = ANY (${handsets}) AND sender IS NOT DISTINCT FROM ${number} AND direction = 'outbound'`;

/** A tenant that has been deactivated gets no more replies. One that is only suspended keeps them for its return. */
const unlessInactive = (tenantId: string): string => `(
  SELECT texter.id FROM tenants texter WHERE texter.id = ${tenantId} COLLATE "default"
    AND NOT EXISTS (SELECT FROM tenants above WHERE above.id = ANY (texter.path) AND above.status = 'inactive'))`;

/** The tenant whose message last left, or may have, from our number for one of a handset's spellings, before a time. */
export const lastTexterOf = (number: string, handsets: string, before = 'NULL'): string =>
  unlessInactive(`(
    SELECT tenant_id FROM ${messagesBetween(number, handsets)}
      AND may_have_left AND carrier_id = ANY (${ANSWERED_CARRIERS}) AND coalesce(${LEFT_AT} < ${before}, true)
    ORDER BY ${LEFT_AT} DESC NULLS LAST, created_at DESC LIMIT 1)`);

/** The tenant whose message from our number to the handset a worker holds now, so that its outcome is not yet stored. */
export const sendingTenantOf = (number: string, handsets: string): string => `(
  SELECT tenant_id FROM ${messagesBetween(number, handsets)}
    AND leased_until IS NOT NULL AND lane = ANY (${ANSWERED_CARRIERS})
  ORDER BY created_at DESC LIMIT 1)`;
