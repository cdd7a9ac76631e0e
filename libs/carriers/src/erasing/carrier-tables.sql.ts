import { type ScrubbedTable, TENANT_OF } from '#erasures';
import { borrowerOf, lastTexterOf, sharesNumber } from '../routing/receivers.sql.js';

const RECEIVER = `(
  SELECT coalesce(
    ${borrowerOf('stored.recipient')},
    CASE WHEN ${sharesNumber('stored.recipient')} THEN ${lastTexterOf('stored.recipient', 'ARRAY[stored.sender]')} END,
    carrier.tenant_id)
  FROM carriers carrier WHERE carrier.id = stored.owner_id)`;

/** The parts of a long message belong to the tenant that would get the whole. */
export const LONG_TEXT_PARTS: ScrubbedTable<{ sender: string; recipient: string }> = {
  table: 'smpp_long_texts',
  phase: 'arriving',
  tenantId: `CASE WHEN side = 'customer' THEN ${TENANT_OF.key('stored.owner_id')} ELSE ${RECEIVER} END`,
  columns: { sender: 'text', recipient: 'text' },
  rewrite: (row, subject) => (subject.includes(row.sender) || subject.includes(row.recipient) ? null : row),
};

export const CARRIER_ERRORS: ScrubbedTable<{ last_error: string }> = {
  table: 'carriers',
  tenantId: 'tenant_id',
  columns: { last_error: 'text' },
  where: 'last_error IS NOT NULL',
};

export const RINGCENTRAL_PAUSES: ScrubbedTable<{ pause_reason: string }> = {
  table: 'ringcentral_connections',
  tenantId: TENANT_OF.carrier('stored.carrier_id'),
  columns: { pause_reason: 'text' },
  where: 'pause_reason IS NOT NULL',
};
