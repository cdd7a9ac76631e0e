import {
  Anchor,
  NativeSelect,
  NumberInput,
  SegmentedControl,
  SimpleGrid,
  Text,
  TextInput,
} from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { replyOf } from '@/api/api-error';
import { client } from '@/api/client';
import type { Carrier } from '@/api/types';
import { useScopedPath } from '@/session/tenant-scope';
import { announce } from '@/ui/dialogs/dialog';
import { Form } from '@/ui/forms/form';
import { TenantField, useDefaultTenant } from '@/ui/forms/tenant-select';
import { useApiForm } from '@/ui/forms/use-api-form';
import { listOf, numberOrNull, type NumberValue } from '@/ui/forms/values';
import { CARRIER_KINDS, type ConfigField, configFieldsOf, type ConfigValue } from './carrier-kinds';
import { ConfigInput } from './config-input';

const TYPES = Object.entries(CARRIER_KINDS).map(([value, { label }]) => ({
  value: value as Carrier['type'],
  label,
}));

const configOf = (fields: ConfigField[], stored: Carrier['config'] = {}) =>
  Object.fromEntries(
    fields.map(({ name, initial = '' }) => [name, (stored[name] ?? initial) as ConfigValue]),
  );

function valuesOf(tenantId: string, carrier?: Carrier) {
  return {
    tenantId,
    type: carrier?.type ?? 'sandbox',
    name: carrier?.name ?? '',
    numbers: carrier?.numbers.join(', ') ?? '',
    prefixes: carrier?.prefixes.join(', ') ?? '',
    country: carrier?.country ?? '',
    priority: (carrier?.priority ?? 100) as NumberValue,
    segmentsPerSecond: (carrier?.segmentsPerSecond ?? '') as NumberValue,
    onUnknownOutcome: carrier?.onUnknownOutcome ?? 'resend',
    config: carrier ? configOf(configFieldsOf(carrier), carrier.config) : {},
  };
}

function save({ tenantId, type, config, ...values }: ReturnType<typeof valuesOf>, carrier?: Carrier) {
  // Only what was changed: the rest keeps its stored value, or takes the gateway's default.
  const before = carrier ? valuesOf(tenantId, carrier).config : {};
  const changed = Object.entries(config)
    .filter(([name, value]) => value !== (before[name] ?? ''))
    .map(([name, value]) => [name, name === 'tlsCa' && !value ? null : value] as const);
  const body = {
    ...values,
    numbers: listOf(values.numbers),
    prefixes: listOf(values.prefixes),
    country: values.country.trim() || null,
    priority: numberOrNull(values.priority) ?? undefined,
    segmentsPerSecond: numberOrNull(values.segmentsPerSecond),
    config: changed.length > 0 ? Object.fromEntries(changed) : undefined,
  };
  return replyOf(
    carrier
      ? client.PUT('/v1/carriers/{carrierId}', { params: { path: { carrierId: carrier.carrierId } }, body })
      : client.POST('/v1/carriers', { body: { ...body, type, tenantId } }),
  );
}

/** Adds a carrier, or edits the one given. */
export function CarrierForm({ carrier }: { carrier?: Carrier }): ReactNode {
  const navigate = useNavigate();
  const scoped = useScopedPath();
  const [showsAll, more] = useDisclosure();
  const form = useApiForm({
    initialValues: valuesOf(useDefaultTenant(), carrier),
    submit: (values) => save(values, carrier),
    onDone: ({ carrierId }) => {
      announce(carrier ? 'Carrier saved' : 'Carrier added');
      return carrier ?? navigate(scoped(`/carriers/${carrierId}`));
    },
  });

  const kind = CARRIER_KINDS[form.values.type];
  const fields = carrier ? configFieldsOf(carrier) : kind.fields;
  const inputs = (isAdvanced: boolean) =>
    fields
      .filter((field) => Boolean(field.isAdvanced) === isAdvanced)
      .map((field) => <ConfigInput key={field.name} field={field} form={form} isStored={Boolean(carrier)} />);

  return (
    <Form form={form} submitLabel={carrier ? 'Save' : 'Add carrier'}>
      {!carrier && (
        <div>
          <SegmentedControl
            fullWidth
            aria-label="Type"
            data={TYPES}
            value={form.values.type}
            onChange={(type) => form.setValues({ type, config: configOf(CARRIER_KINDS[type].fields) })}
          />
          <Text size="sm" c="dimmed" mt={6}>
            {kind.summary}
          </Text>
        </div>
      )}
      <SimpleGrid cols={{ xs: 2 }}>
        <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} />
        {!carrier && <TenantField {...form.getInputProps('tenantId')} />}
      </SimpleGrid>
      {fields.length > 0 && <SimpleGrid cols={{ xs: 2 }}>{inputs(false)}</SimpleGrid>}
      <TextInput
        label="Sender numbers"
        placeholder="Any sender"
        description="Numbers, short codes or sender names, with commas between."
        {...form.getInputProps('numbers')}
      />
      {showsAll ? (
        <SimpleGrid cols={{ xs: 2 }}>
          <TextInput
            label="Destination prefixes"
            placeholder="Everywhere"
            description="Such as +1, +44."
            autoFocus
            {...form.getInputProps('prefixes')}
          />
          <TextInput
            label="Country"
            placeholder="That of the sender number"
            description="Such as GB, for numbers in national form."
            {...form.getInputProps('country')}
          />
          <NumberInput
            label="Priority"
            description="The lowest is tried first."
            {...form.getInputProps('priority')}
          />
          <NumberInput
            label="Segments a second"
            placeholder="No limit"
            {...form.getInputProps('segmentsPerSecond')}
          />
          <NativeSelect
            label="After a timeout in mid-send"
            data={[
              { value: 'resend', label: 'Send again, and risk a duplicate' },
              { value: 'fail', label: 'Fail, and risk a lost text' },
            ]}
            {...form.getInputProps('onUnknownOutcome')}
          />
          {inputs(true)}
        </SimpleGrid>
      ) : (
        <Anchor component="button" type="button" size="sm" ta="left" onClick={more.open}>
          Routing and advanced settings
        </Anchor>
      )}
    </Form>
  );
}
