import { ActionIcon, Button, Group, NumberInput, Text, TextInput } from '@mantine/core';
import { IconTag, IconTrash } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api, client } from '@/api/client';
import type { Schemas } from '@/api/types';
import { useCaller } from '@/session/caller';
import { announce, openDialog } from '@/ui/dialogs/dialog';
import { Empty } from '@/ui/empty';
import { Form } from '@/ui/forms/form';
import { useApiForm } from '@/ui/forms/use-api-form';
import { Loaded } from '@/ui/loaded';
import { Section } from '@/ui/page';
import { DataTable } from '@/ui/table/data-table';
import { fromMicros, Money, toMicros } from './money';

const CATCH_ALL_PREFIX = '+';

export function Prices({ tenantId, mayEdit }: { tenantId: string; mayEdit: boolean }): ReactNode {
  const query = api.useQuery('get', '/v1/prices', { params: { query: { tenantId } } });
  const edit = (prices: Schemas['PriceDto'][]) =>
    openDialog('Prices', <PricesForm tenantId={tenantId} prices={prices} />);
  return (
    <Loaded query={query}>
      {({ prices }) => (
        <Section
          title="Prices"
          description="The longest prefix that matches a destination sets its price."
          actions={
            mayEdit && (
              <Button variant="default" onClick={() => edit(prices)}>
                Edit prices
              </Button>
            )
          }
        >
          {prices.length === 0 ? (
            <Empty icon={IconTag} title="No prices yet">
              A text to a destination with no price is refused.
            </Empty>
          ) : (
            <DataTable
              label="Prices"
              rows={prices}
              rowKey={({ prefix }) => prefix}
              columns={[
                {
                  header: 'Destination',
                  cell: ({ prefix }) => (prefix === CATCH_ALL_PREFIX ? 'Anywhere else' : prefix),
                },
                {
                  header: 'A segment',
                  layout: 'number',
                  cell: ({ perSegment }) => <Money micros={perSegment} />,
                },
                {
                  header: 'An MMS',
                  layout: 'number',
                  cell: ({ perMms }) => typeof perMms === 'number' && <Money micros={perMms} />,
                },
              ]}
            />
          )}
        </Section>
      )}
    </Loaded>
  );
}

function PricesForm({ tenantId, prices }: { tenantId: string; prices: Schemas['PriceDto'][] }): ReactNode {
  const { currency } = useCaller();
  const blank = { prefix: CATCH_ALL_PREFIX, perSegment: '', perMms: '' };
  const stored = prices.map(({ prefix, perSegment, perMms }) => ({
    prefix,
    perSegment: String(fromMicros(perSegment)),
    perMms: typeof perMms === 'number' ? String(fromMicros(perMms)) : '',
  }));
  const form = useApiForm({
    initialValues: { prices: stored.length > 0 ? stored : [blank] },
    submit: (values) =>
      client.PUT('/v1/tenants/{tenantId}/prices', {
        params: { path: { tenantId } },
        body: {
          prices: values.prices.map(({ prefix, perSegment, perMms }) => ({
            prefix,
            perSegment: toMicros(perSegment),
            perMms: perMms === '' ? undefined : toMicros(perMms),
          })),
        },
      }),
    onDone: () => announce('Prices saved'),
  });
  return (
    <Form form={form} submitLabel="Save prices">
      <Text c="dimmed">
        A prefix such as +44, what a segment costs in {currency}, and what an MMS costs, if you allow it. A
        lone + matches any number.
      </Text>
      {form.values.prices.map((_price, index) => (
        <Group key={index} gap="xs" align="flex-start" wrap="nowrap">
          <TextInput
            aria-label={`Prefix ${index + 1}`}
            required
            {...form.getInputProps(`prices.${index}.prefix`)}
          />
          <NumberInput
            aria-label={`Price ${index + 1}`}
            placeholder="0.0079"
            decimalScale={6}
            allowNegative={false}
            required
            {...form.getInputProps(`prices.${index}.perSegment`)}
          />
          <NumberInput
            aria-label={`MMS ${index + 1}`}
            placeholder="MMS"
            decimalScale={6}
            allowNegative={false}
            {...form.getInputProps(`prices.${index}.perMms`)}
          />
          <ActionIcon
            size={36}
            aria-label={`Remove price ${index + 1}`}
            onClick={() => form.removeListItem('prices', index)}
          >
            <IconTrash size={16} />
          </ActionIcon>
        </Group>
      ))}
      <Button
        variant="default"
        w="fit-content"
        data-repeatable
        onClick={() => form.insertListItem('prices', blank)}
      >
        Add a prefix
      </Button>
    </Form>
  );
}
