import { Checkbox, NativeSelect } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { DIRECTORY_SIZE } from '@/api/directories';
import type { Endpoint } from '@/api/types';
import { useCaller } from '@/session/caller';

type Format = Endpoint['format'];

/** The form's values for a format. An empty `method` or `keyId` leaves the choice to the gateway. */
export interface FormatSettings {
  format: Format;
  method: NonNullable<Endpoint['method']> | '';
  keyId: string;
  sendReplies: boolean;
}

interface FormatRequest {
  method: Endpoint['method'];
  keyId: string | undefined;
  sendReplies: boolean;
}

interface FormatFacts {
  label: string;
  summary: string;
  defaultMethod: string;
  /** What the receiver answers with to have a text sent back, if the format has replies. */
  reply?: string;
}

export const FORMATS: Record<Format, FormatFacts> = {
  postern: {
    label: 'Postern',
    summary: 'JSON, signed with the endpoint’s own secret.',
    defaultMethod: 'POST',
  },
  twilio: {
    label: 'Twilio',
    summary: 'Forms, signed with the Twilio auth token of a key.',
    defaultMethod: 'POST',
    reply: 'TwiML',
  },
  kannel: {
    label: 'Kannel',
    summary: 'Fills in the URL’s codes, such as %p for the handset and %a for the text.',
    defaultMethod: 'GET',
    reply: 'plain text',
  },
  jasmin: {
    label: 'Jasmin',
    summary: 'Forms, which your server answers with ACK/Jasmin.',
    defaultMethod: 'POST',
  },
};

export function defaultSettingsOf(format: Format): FormatSettings {
  return { format, method: '', keyId: '', sendReplies: format === 'twilio' };
}

export function toFormatRequest({
  method,
  keyId,
  sendReplies,
}: Omit<FormatSettings, 'format'>): FormatRequest {
  return { method: method || null, keyId: keyId || undefined, sendReplies };
}

export function FormatSelect({
  value,
  onChange,
}: {
  value: Format;
  onChange: (format: Format) => void;
}): ReactNode {
  return (
    <NativeSelect
      label="Format"
      description={FORMATS[value].summary}
      data={Object.entries(FORMATS).map(([name, { label }]) => ({ value: name, label }))}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value as Format)}
    />
  );
}

interface FormatFieldsProps<Values> {
  form: Pick<UseFormReturnType<Values>, 'values' | 'getInputProps'>;
  appId: string;
}

/** The settings that only the formats of other products have. */
export function FormatFields<Values extends FormatSettings>({
  form,
  appId,
}: FormatFieldsProps<Values>): ReactNode {
  const { format, sendReplies } = form.values;
  if (format === 'postern') return null;
  const { defaultMethod, reply } = FORMATS[format];
  return (
    <>
      <NativeSelect
        label="Method"
        data={[{ value: '', label: `Default (${defaultMethod})` }, 'POST', 'GET']}
        {...form.getInputProps('method')}
      />
      {reply && (
        <Checkbox
          label="Send replies"
          description={`What your server answers in ${reply} goes back to the handset.`}
          {...form.getInputProps('sendReplies', { type: 'checkbox' })}
        />
      )}
      {(format === 'twilio' || sendReplies) && <KeyField form={form} appId={appId} />}
    </>
  );
}

function KeyField<Values extends FormatSettings>({ form, appId }: FormatFieldsProps<Values>): ReactNode {
  const { data } = api.useQuery(
    'get',
    '/v1/api-keys',
    { params: { query: { appId, limit: DIRECTORY_SIZE } } },
    { enabled: useCaller().can('keys:read') && appId !== '' },
  );
  const { format, keyId } = form.values;
  const isTwilio = format === 'twilio';
  const keys = (data?.apiKeys ?? []).filter((key) => !isTwilio || key.twilioAccountSid !== null);
  const unlisted = isTwilio ? 'Choose a key' : 'The app’s primary key';
  const twilioAdvice =
    keys.length === 0
      ? 'The app has no key with Twilio credentials. Create one under API keys first.'
      : 'Its auth token signs each request, and replies are sent in its name.';
  return (
    <NativeSelect
      label="Key"
      required={isTwilio}
      description={isTwilio ? twilioAdvice : 'Replies are sent in its name, within its caps.'}
      data={[
        ...(keys.some((key) => key.keyId === keyId) ? [] : [{ value: keyId, label: keyId || unlisted }]),
        ...keys.map((key) => ({ value: key.keyId, label: `${key.name} (${key.apiKeyPrefix}…)` })),
      ]}
      {...form.getInputProps('keyId')}
    />
  );
}
