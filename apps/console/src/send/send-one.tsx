import { Code, Grid, List, SimpleGrid, Text, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { replyOf } from '@/api/api-error';
import { client } from '@/api/client';
import { useCarriers } from '@/api/directories';
import { useIdempotencyKey } from '@/api/use-idempotency-key';
import { useScopedPath } from '@/session/tenant-scope';
import { AppFields } from '@/ui/forms/app-fields';
import { Form } from '@/ui/forms/form';
import { useDefaultTenant } from '@/ui/forms/tenant-select';
import { useApiForm } from '@/ui/forms/use-api-form';
import { timeOrNull } from '@/ui/forms/values';
import { Notice } from '@/ui/notice';
import { BodyField, MediaField, SendAtField, SenderField, toMediaUrls } from './message-fields';

export default function SendOne(): ReactNode {
  const navigate = useNavigate();
  const withTenantScope = useScopedPath();
  const idempotencyHeaderFor = useIdempotencyKey();
  const form = useApiForm({
    initialValues: {
      tenantId: useDefaultTenant(),
      appId: '',
      from: '',
      to: '',
      body: '',
      mediaUrls: '',
      sendAt: '',
    },
    submit: (values) =>
      replyOf(
        client.POST('/v1/sms/send', {
          headers: idempotencyHeaderFor(values),
          body: {
            ...values,
            mediaUrls: toMediaUrls(values.mediaUrls),
            appId: values.appId || undefined,
            sendAt: timeOrNull(values.sendAt),
          },
        }),
      ),
    onDone: ({ messageId }) => navigate(withTenantScope(`/messages/${messageId}`)),
  });
  const { tenantId, sendAt } = form.values;

  return (
    <Grid gap={40}>
      <Grid.Col span={{ base: 12, md: 7 }}>
        <Form form={form} place="page" submitLabel={sendAt ? 'Schedule text' : 'Send text'}>
          <AppFields form={form} />
          <SimpleGrid cols={{ xs: 2 }}>
            <SenderField tenantId={tenantId} {...form.getInputProps('from')} />
            <TextInput
              type="tel"
              label="To"
              placeholder="+15551234567"
              required
              {...form.getInputProps('to')}
            />
          </SimpleGrid>
          <BodyField required={!form.values.mediaUrls} {...form.getInputProps('body')} />
          <MediaField {...form.getInputProps('mediaUrls')} />
          <SendAtField {...form.getInputProps('sendAt')} />
        </Form>
      </Grid.Col>
      <Grid.Col span={{ base: 12, md: 5 }}>{tenantId && <SandboxNumbers tenantId={tenantId} />}</Grid.Col>
    </Grid>
  );
}

function SandboxNumbers({ tenantId }: { tenantId: string }): ReactNode {
  const sandbox = useCarriers(tenantId)?.find(({ type, isActive }) => type === 'sandbox' && isActive);
  if (!sandbox) return null;
  return (
    <Notice tone="quiet" title="This tenant has a sandbox carrier">
      <Text size="sm" my={4}>
        Texts through {sandbox.name} are only simulated. It delivers at once, unless the number ends in:
      </Text>
      <List size="sm" spacing={2} listStyleType="none" p={0}>
        <List.Item>
          <Code>0001</Code> rejected
        </List.Item>
        <List.Item>
          <Code>0002</Code> sent, then undelivered
        </List.Item>
        <List.Item>
          <Code>0003</Code> fails once, then delivered
        </List.Item>
      </List>
    </Notice>
  );
}
