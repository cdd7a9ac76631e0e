import { Column } from 'typeorm';
import { ReplyField } from '#platform';
import type { Principal } from './principal.js';
import { reachesTenant } from './reach.js';

const EXAMPLE_ID = '01J0CRVTXX9KBD9NWS02R5R8RT';

/**
 * The *maker* of a credential: whoever created a key or invited a user. These columns are embedded in both entities. A
 * key that impersonates a user leaves both ids, and Postern itself leaves neither.
 */
export class CredentialMaker {
  @Column('text', { nullable: true })
  keyId!: string | null;

  @Column('text', { nullable: true })
  userId!: string | null;

  /** The maker's own tenant, which decides who may see the two ids. It is null for an admin. */
  @Column('text', { nullable: true })
  tenantId!: string | null;
}

export class MakerDto {
  @ReplyField('key', {
    enum: ['key', 'user', 'system', 'outside'],
    description: '`outside` is someone beyond your reach, such as an operator, who is not named.',
  })
  actor!: 'key' | 'user' | 'system' | 'outside';

  @ReplyField(EXAMPLE_ID, { nullable: true })
  keyId!: string | null;

  @ReplyField(EXAMPLE_ID, { nullable: true, description: 'Who did it, or as whom the key acted.' })
  userId!: string | null;
}

export function makerOf({
  keyId,
  userId,
  tenantId,
  isAdmin,
}: Pick<Principal, 'keyId' | 'userId' | 'tenantId' | 'isAdmin'>): CredentialMaker {
  return { keyId, userId, tenantId: isAdmin ? null : tenantId };
}

/** Shows a maker to the caller. A maker beyond the caller's reach appears as `outside`, with no ids. */
export function presentMaker(caller: Principal, { keyId, userId, tenantId }: CredentialMaker): MakerDto {
  const nobody = { keyId: null, userId: null };
  if (!keyId && !userId) return { actor: 'system', ...nobody };
  const isVisible = caller.isAdmin || (tenantId !== null && reachesTenant(caller, tenantId));
  return isVisible ? { actor: keyId ? 'key' : 'user', keyId, userId } : { actor: 'outside', ...nobody };
}
