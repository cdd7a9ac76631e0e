import {
  Autocomplete,
  type AutocompleteProps,
  Textarea,
  type TextareaProps,
  TextInput,
  type TextInputProps,
} from '@mantine/core';
import { measureText } from '@measure-text';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { plural } from '@/ui/format';

/**
 * The input for a message's body. It counts segments with the gateway's own code, so the count shown is the
 * one that is charged.
 */
export function BodyField({ value = '', ...props }: TextareaProps & { value?: string }): ReactNode {
  const { segments, encoding } = measureText(value);
  const size = `${plural(value.length, 'character')} · ${plural(value ? segments : 0, 'segment')} · ${encoding}`;
  const reason = encoding === 'UCS-2' ? ', since a character is outside the GSM alphabet' : '';
  return (
    <Textarea
      label="Text"
      autosize
      minRows={4}
      dir="auto"
      description={size + reason}
      value={value}
      {...props}
    />
  );
}

/**
 * The input for a sender. It suggests the tenant's numbers but takes any value, since a carrier may accept
 * every sender.
 */
export function SenderField({ tenantId, ...props }: AutocompleteProps & { tenantId: string }): ReactNode {
  const query = { tenantId, limit: 100 };
  const { data } = api.useQuery('get', '/v1/numbers', { params: { query } }, { enabled: tenantId !== '' });
  const tenantNumbers = data?.numbers
    .filter((number) => number.tenantId === tenantId || number.shared)
    .map(({ number }) => number);
  return (
    <Autocomplete
      label="From"
      placeholder="+15550001111"
      required
      data={[...new Set(tenantNumbers)]}
      {...props}
    />
  );
}

export function SendAtField(props: TextInputProps): ReactNode {
  return (
    <TextInput
      type="datetime-local"
      label="Send at"
      description="Leave empty to send now."
      maw={260}
      {...props}
    />
  );
}

export function MediaField(props: TextareaProps): ReactNode {
  return (
    <Textarea
      label="Media URLs"
      description="For an MMS, one on each line."
      autosize
      minRows={1}
      {...props}
    />
  );
}

export const toMediaUrls = (lines: string): string[] => lines.split(/\s+/).filter(Boolean);
