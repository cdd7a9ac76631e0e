import { applyDecorators } from '@nestjs/common';
import { Field } from '#platform';
import { ConfigField } from '../config/config-field.js';

const MAX_LENGTH = 500;

/** This says in JSON Schema what `isBaseUrl` checks. */
const SCHEMA = { pattern: '^https?://[^\\s/?#@]+(/[^\\s?#]*)?$', maxLength: MAX_LENGTH };

function isBaseUrl(value: unknown): boolean {
  if (typeof value !== 'string' || value.length > MAX_LENGTH || /[\s?#]/.test(value)) return false;
  const url = URL.parse(value);
  return url !== null && /^https?:$/.test(url.protocol) && !url.username && !url.password;
}

/**
 * Declares the optional `baseUrl` of an HTTP carrier's config, which points the driver at a regional host, a proxy or a
 * simulator. It needs no `ConfigField` beside it. `defaultUrl` is not stored, so the driver must fall back on it.
 */
export function BaseUrlField(defaultUrl: string): PropertyDecorator {
  return applyDecorators(
    ConfigField({
      title: 'Base URL',
      default: defaultUrl,
      isAddress: true,
      isAdvanced: true,
      isLast: true,
      schema: SCHEMA,
    }),
    Field(
      {
        schema: { type: String, format: 'uri', example: defaultUrl },
        expects: 'an http or https URL with no credentials, query or fragment',
        parse: (text) => text.trim().replace(/\/+$/, ''),
        test: isBaseUrl,
      },
      { optional: true, description: `${defaultUrl} by default.` },
    ),
  );
}

/** Implements `CarrierDriver.hostOf` for a config that has a `BaseUrlField`. */
export function hostOfBaseUrl({
  baseUrl,
}: {
  baseUrl?: string;
}): { field: string; host: string } | undefined {
  return baseUrl === undefined ? undefined : { field: 'baseUrl', host: new URL(baseUrl).hostname };
}
