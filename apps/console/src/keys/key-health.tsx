import type { ReactNode } from 'react';
import type { ApiKey } from '@/api/types';
import { Status } from '@/ui/status';
import { useNow } from '@/ui/time';

const WEEK_MS = 7 * 86_400_000;

function getKeyHealth({ revokedAt, isActive, expiresAt, graceEndsAt }: ApiKey, now: number): string {
  const msLeft = expiresAt ? Date.parse(expiresAt) - now : Infinity;
  if (revokedAt) return 'revoked';
  if (msLeft <= 0) return 'expired';
  if (!isActive) return 'disabled';
  if (graceEndsAt && Date.parse(graceEndsAt) > now) return 'rotating';
  return msLeft < WEEK_MS ? 'expiring' : 'active';
}

export function KeyHealth({ apiKey }: { apiKey: ApiKey }): ReactNode {
  return <Status value={getKeyHealth(apiKey, useNow())} />;
}
