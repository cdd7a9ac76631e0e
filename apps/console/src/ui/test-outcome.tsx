import type { ReactNode } from 'react';
import { ErrorNotice, Notice } from './notice';

interface TestOutcomeProps {
  test: { data?: { ok: boolean; error?: string; warning?: string }; error: Error | null };
  passed: string;
  failed: string;
}

/** Shows the result of testing a carrier or a webhook endpoint, once there is one. */
export function TestOutcome({ test: { data, error }, passed, failed }: TestOutcomeProps): ReactNode {
  if (error) return <ErrorNotice error={error} />;
  return (
    data && (
      <Notice tone={data.ok ? (data.warning ? 'warn' : 'good') : 'bad'} title={data.ok ? passed : failed}>
        {data.error ?? data.warning}
      </Notice>
    )
  );
}
