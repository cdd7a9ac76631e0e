import type { Principal } from '#access';

/** What a socket listens to: the platform, one tenant, or a tenant with all that are or will be below it. */
export type Topic = string;

const PLATFORM_TOPIC = '*';
const subtreeTopic = (tenantId: string): Topic => `${tenantId}/*`;

export const isSubtreeTopic = (topic: Topic): boolean => topic.endsWith('/*');

/** A key whose reach is its app reads its whole tenant's messages, so it hears of them too. */
export function topicOf({ reach, tenantId }: Principal): Topic {
  if (reach === 'platform') return PLATFORM_TOPIC;
  if (tenantId === null) throw new Error('A caller with no tenant must reach the platform');
  return reach === 'subtree' ? subtreeTopic(tenantId) : tenantId;
}

/** Every topic that covers a tenant, given its ancestors and itself. */
export function topicsCovering(tenantId: string, path: readonly string[]): Topic[] {
  return [PLATFORM_TOPIC, tenantId, ...path.map(subtreeTopic)];
}
