/**
 * The console knows no type of carrier by itself. Their labels and the fields of their configs come from
 * `GET /v1/carrier-types`, so a new driver on the server needs no change here.
 */
import { api } from '@/api/client';
import type { Carrier, Schemas } from '@/api/types';
import type { Loadable } from '@/ui/loaded';

export type CarrierType = Schemas['CarrierTypeDto'];
export type ConfigFormField = Schemas['ConfigFormFieldDto'];
export type ConfigValue = NonNullable<ConfigFormField['initial']>;

/** The types change only when the gateway is upgraded, so they never go stale. */
export function useCarrierTypes(): Loadable<Schemas['CarrierTypeListDto']> {
  return api.useQuery('get', '/v1/carrier-types', {}, { staleTime: Infinity });
}

/** Returns a function that names a type. If the types cannot be read, it gives the API's own word, such as `smpp`. */
export function useCarrierTypeLabel(): (type: Carrier['type']) => string {
  const { data, error } = useCarrierTypes();
  return (type) =>
    data?.carrierTypes.find((each) => each.type === type)?.label ?? (data || error ? type : '');
}

/**
 * Returns the fields of a stored carrier's config. A carrier that was made by signing in to the provider has none:
 * its config is empty, though its type requires settings that a reply would show.
 */
export function configFieldsOf(carrier: Carrier, types: CarrierType[]): ConfigFormField[] {
  const fields = types.find(({ type }) => type === carrier.type)?.configForm ?? [];
  const requiresSettings = fields.some(({ isRequired, input }) => isRequired && input !== 'secret');
  if (requiresSettings && Object.keys(carrier.config).length === 0) return [];
  // A list may also take objects through the API, which text with commas could not keep.
  const hasObjects = (value: unknown) =>
    Array.isArray(value) && value.some((item) => typeof item === 'object');
  return fields.map((field) =>
    field.input === 'list' && hasObjects(carrier.config[field.name]) ? { ...field, input: 'json' } : field,
  );
}
