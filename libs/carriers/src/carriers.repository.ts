import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Any, ArrayContains, Not, Raw, Repository } from 'typeorm';
import { inReach, type Principal } from '#access';
import { DatabaseService, NotFoundError, readPage, type Tx } from '#platform';
import type { TenantPageQueryDto } from '#tenants';
import type { CarrierType } from './carrier-types/carrier-definitions.js';
import { Carrier } from './carrier.entity.js';

/**
 * Starts a rest of `$3` seconds or, if that is null, of twice the length of the last one, up to `$4`. Messages that
 * were in flight together fail together, so a failure during a rest is not counted and does not double it again.
 */
const START_REST = `
  UPDATE carriers SET last_error = $2, last_error_at = now(),
    failures = failures + CASE WHEN resting_until > now() THEN 0 ELSE 1 END,
    resting_until = greatest(resting_until, now() + make_interval(secs => coalesce(
      $3, CASE WHEN resting_until > now() THEN 0 ELSE least(2 ^ least(failures, 10), $4) END)))
  WHERE id = $1`;

const OF_TYPE_IN_TENANT_TREE = `
  SELECT carriers.id FROM carriers JOIN tenants ON tenants.id = tenant_id WHERE type = $1 AND path @> ARRAY[$2::text]`;

const REAL_WITH_NUMBER_IN_TREE = `
  SELECT FROM carriers JOIN tenants ON tenants.id = tenant_id
  WHERE path @> (SELECT path[:1] FROM tenants WHERE id = $1)
    AND type <> 'sandbox' AND (cardinality(numbers) = 0 OR $2 = ANY (numbers))
  LIMIT 1`;

/**
 * Reads and writes the `carriers` table. A method that takes a caller sees only the carriers in that caller's reach,
 * that is, those of the tenants that it may act on.
 */
@Injectable()
export class CarriersRepository {
  constructor(
    @InjectRepository(Carrier) private readonly carriers: Repository<Carrier>,
    private readonly database: DatabaseService,
  ) {}

  findById(tx: Tx, id: string): Promise<Carrier | null> {
    return tx.findOneBy(Carrier, { id });
  }

  findByIds(ids: string[]): Promise<Carrier[]> {
    return this.database.manager.findBy(Carrier, { id: Any(ids) });
  }

  /** Returns every tenant's carriers of one type, oldest first. */
  findByType(type: CarrierType): Promise<Carrier[]> {
    return this.database.manager.find(Carrier, { where: { type }, order: { createdAt: 'ASC', id: 'ASC' } });
  }

  /** Returns other tenants' carriers of the same type that list the number, or that take any sender. */
  findOthersWithNumber(tx: Tx, { type, tenantId }: Carrier, number: string): Promise<Carrier[]> {
    const elsewhere = { type, tenantId: Not(tenantId) };
    return tx.findBy(Carrier, [
      { ...elsewhere, numbers: ArrayContains([number]) },
      { ...elsewhere, numbers: Raw((numbers) => `cardinality(${numbers}) = 0`) },
    ]);
  }

  /** Whether a carrier other than a sandbox takes the number as a sender, anywhere in the tenant's whole tree. */
  async isRealSenderInTree(tx: Tx, tenantId: string, number: string): Promise<boolean> {
    return (await this.database.query(REAL_WITH_NUMBER_IN_TREE, [tenantId, number], tx)).length > 0;
  }

  findPage(caller: Principal, query: TenantPageQueryDto): ReturnType<typeof readPage<Carrier>> {
    return readPage(this.carriers, { tenantId: inReach(caller, query.tenantId) }, query);
  }

  /** Throws `NotFoundError` for a carrier outside the caller's reach, just as for one that does not exist. */
  async getInReach(caller: Principal, id: string, tx = this.database.manager): Promise<Carrier> {
    const carrier = await tx.findOneBy(Carrier, { id, tenantId: inReach(caller) });
    if (!carrier) throw new NotFoundError('Carrier');
    return carrier;
  }

  /**
   * Reads a carrier as `getInReach` does, and locks its row. The lock puts the changes to a carrier in order, so
   * that a number cannot be lent while another transaction takes it off the carrier's list.
   */
  async lockInReach(tx: Tx, caller: Principal, id: string): Promise<Carrier> {
    const where = { id, tenantId: inReach(caller) };
    const carrier = await tx.findOne(Carrier, { where, lock: { mode: 'for_no_key_update' } });
    if (!carrier) throw new NotFoundError('Carrier');
    return carrier;
  }

  /** Counts the carriers of one type that a top-level tenant and all its sub-tenants have. */
  async countInTenantTree(tx: Tx, rootId: string, type: CarrierType): Promise<number> {
    return (await this.database.query(OF_TYPE_IN_TENANT_TREE, [type, rootId], tx)).length;
  }

  async insert(tx: Tx, carrier: Partial<Carrier>): Promise<void> {
    await tx.insert(Carrier, carrier);
  }

  async update(tx: Tx, id: string, changes: Partial<Carrier>): Promise<void> {
    await tx.update(Carrier, { id }, changes);
  }

  async delete(tx: Tx, id: string): Promise<void> {
    await tx.delete(Carrier, { id });
  }

  /** Opens the circuit breaker, for `seconds` if the carrier asked for a pause of that length. */
  async startRest(
    id: string,
    error: string,
    seconds: number | null,
    longestBackOffSeconds: number,
  ): Promise<void> {
    await this.database.query(START_REST, [id, error, seconds, longestBackOffSeconds]);
  }

  /** Closes the circuit breaker, unless a rest is still running. */
  async clearFailures(id: string): Promise<void> {
    await this.database.query(
      'UPDATE carriers SET failures = 0, resting_until = NULL WHERE id = $1 AND failures > 0 AND resting_until <= now()',
      [id],
    );
  }

  async setLastError(id: string, error: string): Promise<void> {
    await this.database.query('UPDATE carriers SET last_error = $2, last_error_at = now() WHERE id = $1', [
      id,
      error,
    ]);
  }
}
