import { Button, TextInput } from '@mantine/core';
import { IconKey } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { replyOf } from '@/api/api-error';
import { api, client } from '@/api/client';
import type { Schemas } from '@/api/types';
import { ActionMenu } from '@/ui/action-menu';
import { Mono } from '@/ui/copy';
import { confirm, openDialog } from '@/ui/dialogs/dialog';
import { showSecrets } from '@/ui/dialogs/secrets';
import { Empty } from '@/ui/empty';
import { Form } from '@/ui/forms/form';
import { useApiForm } from '@/ui/forms/use-api-form';
import { Loaded } from '@/ui/loaded';
import { Section } from '@/ui/page';
import { DataTable } from '@/ui/table/data-table';
import { Time } from '@/ui/time';

export function PersonalKeys(): ReactNode {
  const keys = api.useQuery('get', '/api/users/api-keys');
  return (
    <Section
      title="Personal keys"
      description="For your own scripts. They act as you, but never manage keys, users or this account."
      actions={
        <Button variant="default" onClick={() => openDialog('New personal key', <NewPersonalKeyForm />)}>
          New personal key
        </Button>
      }
    >
      <Loaded query={keys}>
        {({ data }) =>
          data.length === 0 ? (
            <Empty icon={IconKey} title="No personal keys" />
          ) : (
            <DataTable
              label="Personal keys"
              rows={data}
              rowKey={({ id }) => id}
              columns={[
                { header: 'Name', layout: 'fill', cell: ({ name }) => <b>{name}</b> },
                { header: 'Key', from: 'sm', cell: ({ keyPrefix }) => <Mono>{keyPrefix}…</Mono> },
                { header: 'Last used', cell: ({ lastUsedAt }) => <Time value={lastUsedAt} /> },
                {
                  header: 'Actions',
                  layout: 'actions',
                  cell: (key) => (
                    <ActionMenu
                      subject={key.name}
                      actions={[{ label: 'Revoke', isDestructive: true, run: () => confirmRevoke(key) }]}
                    />
                  ),
                },
              ]}
            />
          )
        }
      </Loaded>
    </Section>
  );
}

function confirmRevoke({ id, name }: Schemas['PersonalKeyDto']): void {
  confirm({
    title: `Revoke ${name}?`,
    consequence: 'It stops working at once. This cannot be undone.',
    verb: 'Revoke key',
    run: () => client.DELETE('/api/users/api-keys/{id}', { params: { path: { id } } }),
    done: 'Key revoked',
  });
}

function NewPersonalKeyForm(): ReactNode {
  const form = useApiForm({
    initialValues: { name: '' },
    submit: (body) => replyOf(client.POST('/api/users/api-keys', { body })),
    onDone: ({ data }) => showSecrets('Your new key', { 'Personal key': data.secret }),
  });
  return (
    <Form form={form} submitLabel="Create key">
      <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} />
    </Form>
  );
}
