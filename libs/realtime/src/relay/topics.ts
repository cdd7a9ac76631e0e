import type { Principal } from '#access';

/**
 * What a socket subscribes to. There are three forms:
 * - `*`: every tenant.
 * - `<tenantId>`: one tenant.
 * - `<tenantId>/*`: a tenant and all its sub-tenants, including those that are created later.
 */
export type Topic = string;

const PLATFORM_TOPIC = '*';
const subtreeTopic = (tenantId: string): Topic => `${tenantId}/*`;

export const isSubtreeTopic = (topic: Topic): boolean => topic.endsWith('/*');

/**
 * Returns the topic that matches a caller's reach (the tenants that it may see). A key that is confined to
 * one app can still read all its tenant's messages, so it gets the tenant's topic.
 */
export function topicOf({ reach, tenantId }: Principal): Topic {
  if (reach === 'platform') return PLATFORM_TOPIC;
  if (tenantId === null) throw new Error('A caller with no tenant must reach the platform');
  return reach === 'subtree' ? subtreeTopic(tenantId) : tenantId;
}

/**
 * Returns every topic that includes a tenant's events. `path` lists the tenant's ancestors and the tenant
 * itself.
 */
export function topicsCovering(tenantId: string, path: readonly string[]): Topic[] {
  return [PLATFORM_TOPIC, tenantId, ...path.map(subtreeTopic)];
}
