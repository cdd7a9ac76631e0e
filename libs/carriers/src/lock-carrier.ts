import { inReach, type Principal } from '#access';
import { NotFoundError, type Tx } from '#platform';
import { Carrier } from './carrier.entity.js';

/** Orders the changes to a carrier, so that a loan cannot slip in while its number leaves the list. */
export async function lockCarrier(tx: Tx, caller: Principal, id: string): Promise<Carrier> {
  const where = { id, tenantId: inReach(caller) };
  const carrier = await tx.findOne(Carrier, { where, lock: { mode: 'for_no_key_update' } });
  if (!carrier) throw new NotFoundError('Carrier');
  return carrier;
}
