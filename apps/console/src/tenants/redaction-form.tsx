import { NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { client } from '@/api/client';
import type { Tenant } from '@/api/types';
import { announce } from '@/ui/dialogs/dialog';
import { plural } from '@/ui/format';
import { Form } from '@/ui/forms/form';
import { useApiForm } from '@/ui/forms/use-api-form';
import { Notice } from '@/ui/notice';

const [MINUTE, HOUR, DAY] = [60, 3_600, 86_400];
const PRESETS = [0, 10 * MINUTE, HOUR, DAY, 7 * DAY, 30 * DAY, 90 * DAY, 365 * DAY];
const UNITS = [
  ['day', DAY],
  ['hour', HOUR],
  ['minute', MINUTE],
] as const;

/** Words a tenant's `redactAfterSeconds` exactly, in the largest unit that divides it. */
export function describeRedaction(seconds: number): string {
  if (seconds === 0) return 'as soon as they finish';
  const [unit, size] = UNITS.find(([, length]) => seconds % length === 0) ?? ['second', 1];
  return `${plural(seconds / size, unit)} after they finish`;
}

export function RedactionForm({ tenant: { tenantId, redactAfterSeconds } }: { tenant: Tenant }): ReactNode {
  const form = useApiForm({
    initialValues: { seconds: String(redactAfterSeconds ?? '') },
    submit: ({ seconds }) =>
      client.PUT('/v1/tenants/{tenantId}', {
        params: { path: { tenantId } },
        body: { redactAfterSeconds: seconds === '' ? null : Number(seconds) },
      }),
    onDone: () => announce('Redaction saved'),
  });
  // The API takes any number of seconds, so the present value may not be among the presets.
  const choices = [...new Set([...PRESETS, redactAfterSeconds ?? 0])].sort((one, other) => one - other);
  const isOn = form.values.seconds !== '';
  return (
    <Form form={form} submitLabel="Save" isDestructive={isOn}>
      <NativeSelect
        label="Texts are"
        description="Numbers, statuses and totals remain. Sub-tenants have their own setting."
        data-autofocus
        data={[
          { value: '', label: 'Kept' },
          ...choices.map((seconds) => ({
            value: String(seconds),
            label: `Redacted ${describeRedaction(seconds)}`,
          })),
        ]}
        {...form.getInputProps('seconds')}
      />
      {isOn && (
        <Notice tone="warn" title="This covers stored messages too">
          A text that has been redacted cannot be brought back.
        </Notice>
      )}
    </Form>
  );
}
