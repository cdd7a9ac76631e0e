/** Converts between a carrier as the API has it and the values of `CarrierForm`. */
import { replyOf } from '@/api/api-error';
import { client } from '@/api/client';
import type { Carrier } from '@/api/types';
import { listOf, numberOrNull, type NumberValue } from '@/ui/forms/values';
import type { ConfigFormField, ConfigValue } from './carrier-types';

type ConfigValues = Record<string, ConfigValue>;

interface CarrierFormValues {
  tenantId: string;
  type: Carrier['type'];
  name: string;
  numbers: string;
  prefixes: string;
  country: string;
  priority: NumberValue;
  segmentsPerSecond: NumberValue;
  onUnknownOutcome: Carrier['onUnknownOutcome'];
  config: ConfigValues;
}

export function toConfigValues(fields: ConfigFormField[], stored: Carrier['config'] = {}): ConfigValues {
  return Object.fromEntries(
    fields.map(({ name, initial = '' }) => [name, (stored[name] ?? initial) as ConfigValue]),
  );
}

/** Returns the values for editing a carrier or, without one, for adding a sandbox. */
export function toFormValues(
  tenantId: string,
  fields: ConfigFormField[],
  carrier?: Carrier,
): CarrierFormValues {
  return {
    tenantId,
    type: carrier?.type ?? 'sandbox',
    name: carrier?.name ?? '',
    numbers: carrier?.numbers.join(', ') ?? '',
    prefixes: carrier?.prefixes.join(', ') ?? '',
    country: carrier?.country ?? '',
    priority: carrier?.priority ?? 100,
    segmentsPerSecond: carrier?.segmentsPerSecond ?? '',
    onUnknownOutcome: carrier?.onUnknownOutcome ?? 'resend',
    config: toConfigValues(fields, carrier?.config),
  };
}

/** Adds a carrier, or changes the one given. */
export function saveCarrier(
  { tenantId, type, config, ...values }: CarrierFormValues,
  fields: ConfigFormField[],
  carrier?: Carrier,
): Promise<Carrier> {
  const body = {
    ...values,
    numbers: listOf(values.numbers),
    prefixes: listOf(values.prefixes),
    country: values.country.trim() || null,
    priority: numberOrNull(values.priority) ?? undefined,
    segmentsPerSecond: numberOrNull(values.segmentsPerSecond),
    config: changedConfig(fields, carrier ? toConfigValues(fields, carrier.config) : {}, config),
  };
  return replyOf(
    carrier
      ? client.PUT('/v1/carriers/{carrierId}', { params: { path: { carrierId: carrier.carrierId } }, body })
      : client.POST('/v1/carriers', { body: { ...body, type, tenantId } }),
  );
}

/**
 * Returns only the fields that were changed. The others keep their stored values, or take the gateway's defaults. An
 * optional field that starts out blank is removed by emptying it, for which the API takes a null.
 */
function changedConfig(
  fields: ConfigFormField[],
  before: ConfigValues,
  after: ConfigValues,
): Carrier['config'] | undefined {
  const changes = fields
    .filter(({ name }) => after[name] !== (before[name] ?? ''))
    .map(({ name, isRequired, initial }) => {
      const isRemoved = after[name] === '' && !isRequired && initial === undefined;
      return [name, isRemoved ? null : after[name]] as const;
    });
  return changes.length > 0 ? Object.fromEntries(changes) : undefined;
}
