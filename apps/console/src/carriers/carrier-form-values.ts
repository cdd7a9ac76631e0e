/** Converts between a carrier as the API has it and the values of `CarrierForm`. */
import { replyOf } from '@/api/api-error';
import { client } from '@/api/client';
import type { Carrier, Schemas } from '@/api/types';
import { listOf, numberOrNull, type NumberValue } from '@/ui/forms/values';
import type { ConfigFormField } from './carrier-types';
import { changedConfig, type Drafts, toDrafts } from './config/config-drafts';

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
  shared: boolean;
  config: Drafts;
}

/** Returns the values for editing a carrier or, without one, for adding one of the type. */
export function toFormValues(
  tenantId: string,
  type: Carrier['type'],
  fields: ConfigFormField[],
  carrier?: Carrier,
): CarrierFormValues {
  return {
    tenantId,
    type,
    name: carrier?.name ?? '',
    numbers: carrier?.numbers.join(', ') ?? '',
    prefixes: carrier?.prefixes.join(', ') ?? '',
    country: carrier?.country ?? '',
    priority: carrier?.priority ?? 100,
    segmentsPerSecond: carrier?.segmentsPerSecond ?? '',
    onUnknownOutcome: carrier?.onUnknownOutcome ?? 'resend',
    shared: carrier?.shared ?? false,
    config: toDrafts(fields, carrier),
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
    config: changedConfig(fields, config, carrier),
  };
  return replyOf(
    carrier
      ? client.PUT('/v1/carriers/{carrierId}', { params: { path: { carrierId: carrier.carrierId } }, body })
      : client.POST('/v1/carriers', { body: { ...body, type, tenantId } }),
  );
}

/** Asks for the request that the carrier would make for a text, if it were saved as it stands in the form. */
export function previewCarrier(
  { type, config }: CarrierFormValues,
  fields: ConfigFormField[],
  text: string,
  carrier?: Carrier,
): Promise<Schemas['CarrierPreviewDto']> {
  const body = { config: changedConfig(fields, config, carrier), message: { body: text || undefined } };
  return replyOf(
    carrier
      ? client.POST('/v1/carriers/{carrierId}/preview', {
          params: { path: { carrierId: carrier.carrierId } },
          body,
        })
      : client.POST('/v1/carriers/preview', { body: { ...body, type } }),
  );
}
