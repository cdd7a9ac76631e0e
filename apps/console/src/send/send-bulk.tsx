import { Anchor, FileInput, Grid, SimpleGrid, TextInput } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { IconFileSpreadsheet, IconUpload } from '@tabler/icons-react';
import { type ReactNode, useRef, useState } from 'react';
import { useNavigate } from 'react-router';
import { ApiError, replyOf } from '@/api/api-error';
import { client } from '@/api/client';
import type { Schemas } from '@/api/types';
import { useIdempotencyKey } from '@/api/use-idempotency-key';
import { useScopedPath } from '@/session/tenant-scope';
import { confirm } from '@/ui/dialogs/dialog';
import { Empty } from '@/ui/empty';
import { plural } from '@/ui/format';
import { AppFields } from '@/ui/forms/app-fields';
import { Form } from '@/ui/forms/form';
import { useDefaultTenant } from '@/ui/forms/tenant-select';
import { useApiForm } from '@/ui/forms/use-api-form';
import { timeOrNull } from '@/ui/forms/values';
import { BulkPreview } from './bulk-preview';
import { BodyField, SendAtField, SenderField } from './message-fields';

const BLANK_VALUES = {
  file: null as File | null,
  appId: '',
  from: '',
  body: '',
  defaultCountry: '',
  sendAt: '',
  phoneColumn: '',
  sheet: '',
  charset: '',
};

type BulkFormValues = typeof BLANK_VALUES & { tenantId: string };

function upload({ file, sendAt, ...fields }: BulkFormValues, dryRun: boolean, headers?: object) {
  if (!file) throw new Error('Choose a file first');
  return replyOf(
    client.POST('/v1/sms/bulk', {
      params: { query: { ...fields, sendAt: timeOrNull(sendAt), dryRun, rejectFailing: true } },
      headers: { ...headers, 'Content-Type': 'application/octet-stream' },
      // Send the file as it is, since the gateway detects its format and encoding.
      body: '',
      bodySerializer: () => file,
    }),
  );
}

/**
 * Sends to the recipients in an uploaded file. Since a mistake reaches many people, it takes three steps:
 * submitting the form makes a dry run, a second button appears with its preview, and that button asks for
 * confirmation. Changing any field discards the preview.
 */
export default function SendBulk(): ReactNode {
  const navigate = useNavigate();
  const withTenantScope = useScopedPath();
  const idempotencyHeaderFor = useIdempotencyKey();
  const resetFileInput = useRef<() => void>(null);
  const [dryRunResult, setDryRunResult] = useState<{
    values: BulkFormValues;
    reply: Schemas['BulkReplyDto'];
  }>();
  const [showsFileSettings, fileSettings] = useDisclosure();
  const form = useApiForm({
    initialValues: { ...BLANK_VALUES, tenantId: useDefaultTenant() },
    submit: (values) =>
      upload(values, true).catch((error: unknown) => {
        if (error instanceof ApiError && error.code === 'unreadable_list') fileSettings.open();
        throw error;
      }),
    onDone: (reply, values) => setDryRunResult({ values, reply }),
    changesNothing: true,
  });
  const { tenantId, from, sendAt } = form.values;
  const preview = dryRunResult?.values === form.values ? dryRunResult.reply : undefined;
  const sendLabel = `${sendAt ? 'Schedule' : 'Send'} ${plural(preview?.accepted ?? 0, 'text')}`;
  const send = (values: BulkFormValues) =>
    confirm({
      title: `${sendLabel} from ${from}?`,
      consequence: sendAt
        ? 'You can cancel the batch until its time comes.'
        : 'Sending starts at once, and a text that has left cannot be called back.',
      verb: sendLabel,
      isDestructive: false,
      run: () => upload(values, false, idempotencyHeaderFor(values)),
      done: 'Batch accepted',
      onDone: ({ batchId }) => navigate(withTenantScope(`/messages/batches/${batchId ?? ''}`)),
    });

  return (
    <Grid gap={40}>
      <Grid.Col span={{ base: 12, md: 5 }}>
        <Form form={form} place="page" submitLabel="Preview">
          <FileInput
            label="CSV or Excel file"
            placeholder="Choose a file"
            description="A column of phone numbers, and any others that the text uses."
            accept=".csv,.tsv,.txt,.xlsx,text/csv"
            leftSection={<IconUpload size={15} />}
            required
            {...form.getInputProps('file')}
            resetRef={resetFileInput}
            onChange={(file) => {
              form.setFieldValue('file', file);
              // Clear the native input. Otherwise choosing the same file again, once it is corrected, would
              // fire no change event.
              resetFileInput.current?.();
            }}
          />
          <AppFields form={form} />
          <SimpleGrid cols={{ xs: 2 }}>
            <SenderField tenantId={tenantId} {...form.getInputProps('from')} />
            <TextInput
              label="Country"
              placeholder="US"
              description="For numbers that have no +."
              {...form.getInputProps('defaultCountry')}
            />
          </SimpleGrid>
          <BodyField
            placeholder="Such as: Order {{order}} has shipped. Leave empty if the file has a column of texts."
            {...form.getInputProps('body')}
          />
          <SendAtField {...form.getInputProps('sendAt')} />
          {showsFileSettings ? (
            <SimpleGrid cols={{ xs: 3 }}>
              <TextInput
                label="Phone column"
                placeholder="Its heading"
                {...form.getInputProps('phoneColumn')}
              />
              <TextInput label="Sheet" placeholder="Its name" {...form.getInputProps('sheet')} />
              <TextInput label="Encoding" placeholder="macintosh" {...form.getInputProps('charset')} />
            </SimpleGrid>
          ) : (
            <Anchor component="button" type="button" size="sm" ta="left" onClick={fileSettings.open}>
              Choose the column, sheet or encoding
            </Anchor>
          )}
        </Form>
      </Grid.Col>
      <Grid.Col span={{ base: 12, md: 7 }}>
        {preview ? (
          <BulkPreview reply={preview} sendLabel={sendLabel} onSend={() => send(form.values)} />
        ) : (
          <Empty icon={IconFileSpreadsheet} title="Nothing is sent until you have seen a preview">
            It shows the first texts, every row that would be left out, and the cost.
          </Empty>
        )}
      </Grid.Col>
    </Grid>
  );
}
