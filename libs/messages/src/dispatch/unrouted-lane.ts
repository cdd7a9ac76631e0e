import type { Lane } from '#platform';
import { UNROUTED } from '../message.entity.js';

/** Names a lane that has no carrier, or whose carrier was deleted. Its messages are routed again, and fail if that fails. */
export const unroutedLane = (id = UNROUTED): Lane => ({ kind: 'carrier', id, tenantId: UNROUTED });
