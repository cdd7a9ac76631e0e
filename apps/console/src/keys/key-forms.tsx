import {
  Checkbox,
  NativeSelect,
  type NativeSelectProps,
  NumberInput,
  SimpleGrid,
  Textarea,
  TextInput,
} from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import type { ReactNode } from 'react';
import { replyOf } from '@/api/api-error';
import { client } from '@/api/client';
import type { ApiKey, App } from '@/api/types';
import { announce } from '@/ui/dialogs/dialog';
import { showSecrets } from '@/ui/dialogs/secrets';
import { AppFields } from '@/ui/forms/app-fields';
import { Form } from '@/ui/forms/form';
import { useDefaultTenant } from '@/ui/forms/tenant-select';
import { useApiForm } from '@/ui/forms/use-api-form';
import { listOf, numberOrNull, type NumberValue, timeOrNull, toLocalInput } from '@/ui/forms/values';
import { ScopePicker, SENDING_SCOPES } from './scope-picker';

export const SMPP_ALPHABET_LABELS: Record<ApiKey['smppAlphabet'], string> = {
  gsm: 'GSM 03.38',
  latin1: 'ASCII or Latin-1',
};

function toFormValues(key?: ApiKey) {
  return {
    name: key?.name ?? '',
    notes: key?.notes ?? '',
    scopes: key?.scopes ?? SENDING_SCOPES,
    allowedIps: key?.allowedIps.join(', ') ?? '',
    expiresAt: toLocalInput(key?.expiresAt),
    rateLimit: (key?.rateLimit ?? '') as NumberValue,
    dailyCap: (key?.dailyCap ?? '') as NumberValue,
    monthlyCap: (key?.monthlyCap ?? '') as NumberValue,
    smppAlphabet: key?.smppAlphabet ?? 'gsm',
  };
}

function toRequestBody(values: ReturnType<typeof toFormValues>) {
  return {
    name: values.name,
    notes: values.notes || null,
    scopes: values.scopes,
    allowedIps: listOf(values.allowedIps),
    expiresAt: timeOrNull(values.expiresAt),
    rateLimit: numberOrNull(values.rateLimit),
    dailyCap: numberOrNull(values.dailyCap),
    monthlyCap: numberOrNull(values.monthlyCap),
    smppAlphabet: values.smppAlphabet,
  };
}

export function NewKeyForm({ app }: { app?: App }): ReactNode {
  const defaultTenant = useDefaultTenant();
  const form = useApiForm({
    initialValues: {
      ...toFormValues(),
      tenantId: app?.tenantId ?? defaultTenant,
      appId: app?.appId ?? '',
      smpp: false,
      twilio: false,
    },
    submit: ({ tenantId, appId, smpp, twilio, ...values }) =>
      replyOf(
        client.POST('/v1/api-keys', {
          body: { ...toRequestBody(values), tenantId, appId: appId || undefined, smpp, twilio },
        }),
      ),
    onDone: (key) =>
      showSecrets('Your new key', {
        'API key': key.apiKey,
        'SMPP system id': key.smppSystemId,
        'SMPP password': key.smppSecret,
        'Twilio account SID': key.twilioAccountSid,
        'Twilio auth token': key.twilioAuthToken,
      }),
  });
  return (
    <Form form={form} submitLabel="Create key">
      <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} />
      {!app && <AppFields form={form} />}
      <KeyFields form={form} />
      <Checkbox
        label="Add SMPP credentials"
        description="A system id and password that bind with this key’s scopes and limits."
        {...form.getInputProps('smpp', { type: 'checkbox' })}
      />
      {form.values.smpp && <AlphabetField {...form.getInputProps('smppAlphabet')} />}
      <Checkbox
        label="Add Twilio credentials"
        description="An account SID and auth token for Twilio’s SDKs, with this key’s scopes and limits."
        {...form.getInputProps('twilio', { type: 'checkbox' })}
      />
    </Form>
  );
}

export function EditKeyForm({ apiKey }: { apiKey: ApiKey }): ReactNode {
  const initialValues = toFormValues(apiKey);
  const form = useApiForm({
    initialValues,
    submit: (values) =>
      client.PUT('/v1/api-keys/{keyId}', {
        params: { path: { keyId: apiKey.keyId } },
        // Send the expiry only if it changed. The input drops its seconds, and the gateway would refuse one
        // that has passed.
        body: {
          ...toRequestBody(values),
          ...(values.expiresAt === initialValues.expiresAt && { expiresAt: undefined }),
        },
      }),
    onDone: () => announce('Key saved'),
  });
  return (
    <Form form={form} submitLabel="Save">
      <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} />
      <KeyFields form={form} />
      {apiKey.smppSystemId && <AlphabetField {...form.getInputProps('smppAlphabet')} />}
    </Form>
  );
}

function KeyFields<Values>({ form }: { form: Pick<UseFormReturnType<Values>, 'getInputProps'> }): ReactNode {
  const countProps = { allowDecimal: false, allowNegative: false, thousandSeparator: ',' };
  return (
    <>
      <ScopePicker {...form.getInputProps('scopes')} />
      <SimpleGrid cols={{ xs: 2 }}>
        <TextInput
          label="Allowed addresses"
          placeholder="Any"
          description="IP addresses or CIDRs, with commas between."
          {...form.getInputProps('allowedIps')}
        />
        <TextInput
          type="datetime-local"
          label="Expires"
          description="Leave empty for never."
          {...form.getInputProps('expiresAt')}
        />
      </SimpleGrid>
      <SimpleGrid cols={{ xs: 3 }}>
        <NumberInput
          label="Requests a minute"
          placeholder="Default"
          {...countProps}
          {...form.getInputProps('rateLimit')}
        />
        <NumberInput
          label="Texts a day"
          placeholder="No cap"
          {...countProps}
          {...form.getInputProps('dailyCap')}
        />
        <NumberInput
          label="Texts a month"
          placeholder="No cap"
          {...countProps}
          {...form.getInputProps('monthlyCap')}
        />
      </SimpleGrid>
      <Textarea label="Notes" autosize {...form.getInputProps('notes')} />
    </>
  );
}

function AlphabetField(props: NativeSelectProps): ReactNode {
  return (
    <NativeSelect
      label="SMPP alphabet"
      description="What the client means by data_coding 0. If @, $ or _ come out wrong, choose the other."
      data={Object.entries(SMPP_ALPHABET_LABELS).map(([value, label]) => ({ value, label }))}
      {...props}
    />
  );
}
