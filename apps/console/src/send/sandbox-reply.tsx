import { SimpleGrid, Stack, Text, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { replyOf } from '@/api/api-error';
import { client } from '@/api/client';
import { useScopedPath } from '@/session/tenant-scope';
import { Form } from '@/ui/forms/form';
import { TenantField, useDefaultTenant } from '@/ui/forms/tenant-select';
import { useApiForm } from '@/ui/forms/use-api-form';
import { BodyField, MediaField, SenderField, toMediaUrls } from './message-fields';

/** Simulates an inbound (MO) message from a handset, through a sandbox carrier. */
export default function SandboxReply(): ReactNode {
  const navigate = useNavigate();
  const withTenantScope = useScopedPath();
  const form = useApiForm({
    initialValues: { tenantId: useDefaultTenant(), from: '+15551234567', to: '', body: '', mediaUrls: '' },
    submit: (values) =>
      replyOf(
        client.POST('/v1/sandbox/inbound', { body: { ...values, mediaUrls: toMediaUrls(values.mediaUrls) } }),
      ),
    onDone: ({ messageId }) => navigate(withTenantScope(`/messages/${messageId}`)),
  });
  return (
    <Stack maw={640}>
      <Text c="dimmed">
        Plays a text from a handset to a sandbox carrier. It is stored and sent to your webhooks like a real
        one, and STOP and START work too.
      </Text>
      <Form form={form} place="page" submitLabel="Play reply">
        <TenantField {...form.getInputProps('tenantId')} />
        <SimpleGrid cols={{ xs: 2 }}>
          <TextInput type="tel" label="From the handset" required {...form.getInputProps('from')} />
          <SenderField label="To your number" tenantId={form.values.tenantId} {...form.getInputProps('to')} />
        </SimpleGrid>
        <BodyField required={!form.values.mediaUrls} {...form.getInputProps('body')} />
        <MediaField {...form.getInputProps('mediaUrls')} />
      </Form>
    </Stack>
  );
}
