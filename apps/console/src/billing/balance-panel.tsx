import { Button, NumberInput, TextInput } from '@mantine/core';
import { IconInfinity } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api, client } from '@/api/client';
import type { Schemas } from '@/api/types';
import { useIdempotencyKey } from '@/api/use-idempotency-key';
import { useCaller } from '@/session/caller';
import { RequireTenant } from '@/tenants/viewed-tenant';
import { announce, confirm, openDialog } from '@/ui/dialogs/dialog';
import { Empty } from '@/ui/empty';
import { Figures } from '@/ui/facts';
import { Form } from '@/ui/forms/form';
import { useApiForm } from '@/ui/forms/use-api-form';
import { Loaded } from '@/ui/loaded';
import { TenantName } from '@/ui/names';
import { Section } from '@/ui/page';
import { Money, toMicros } from './money';
import { Prices } from './prices';

export default function BalancePanel(): ReactNode {
  return <RequireTenant>{(tenantId) => <Balance tenantId={tenantId} />}</RequireTenant>;
}

/**
 * Shows a tenant's balance and prices. Its payer is the tenant whose balance is charged for its messages:
 * itself if it is prepaid, or else a prepaid ancestor.
 */
function Balance({ tenantId }: { tenantId: string }): ReactNode {
  const { isAdmin } = useCaller();
  const query = api.useQuery('get', '/v1/balance', { params: { query: { tenantId } } });
  return (
    <Loaded query={query}>
      {(account) => {
        const { prepaid, payerId, balance } = account;
        const paysItself = payerId === tenantId;
        const actions = isAdmin && <BalanceActions tenantId={tenantId} paysItself={paysItself} />;
        return prepaid || payerId ? (
          <>
            <Section title="Balance" actions={actions}>
              <Figures items={balanceFigures(account, balance)} />
            </Section>
            <Prices tenantId={tenantId} mayEdit={isAdmin && paysItself} />
          </>
        ) : (
          <Empty icon={IconInfinity} title="This tenant is unmetered" action={actions}>
            Its texts are counted, but not charged. A prepaid tenant pays for each segment from its balance.
          </Empty>
        );
      }}
    </Loaded>
  );
}

function balanceFigures(
  { payerId }: Schemas['BalanceDto'],
  balance: number | null,
): Record<string, ReactNode> {
  return {
    Available: balance !== null && <Money micros={balance} />,
    'Paid by': payerId ? <TenantName id={payerId} /> : 'A parent tenant',
  };
}

function BalanceActions({ tenantId, paysItself }: { tenantId: string; paysItself: boolean }): ReactNode {
  const switchMode = () =>
    confirm({
      title: paysItself ? 'Stop charging this tenant?' : 'Make this tenant prepaid?',
      consequence: paysItself
        ? 'It keeps its money. Its texts are charged to a prepaid parent if it has one, and are otherwise free.'
        : 'From now on it sends only to destinations that have a price, and only while its balance covers them. Set prices and top it up next.',
      verb: paysItself ? 'Stop charging' : 'Make prepaid',
      isDestructive: false,
      run: () =>
        client.PUT('/v1/tenants/{tenantId}/billing', {
          params: { path: { tenantId } },
          body: { prepaid: !paysItself },
        }),
      done: 'Billing changed',
    });
  return (
    <>
      <Button variant="default" onClick={switchMode}>
        {paysItself ? 'Stop charging' : 'Make prepaid'}
      </Button>
      {paysItself && (
        <Button onClick={() => openDialog('Top up', <TopUpForm tenantId={tenantId} />)}>Top up</Button>
      )}
    </>
  );
}

function TopUpForm({ tenantId }: { tenantId: string }): ReactNode {
  const { currency } = useCaller();
  const idempotencyHeaderFor = useIdempotencyKey();
  const form = useApiForm({
    initialValues: { amount: '', note: '' },
    submit: ({ amount, note }) =>
      client.POST('/v1/tenants/{tenantId}/top-ups', {
        params: { path: { tenantId } },
        headers: idempotencyHeaderFor(`${amount} ${note}`),
        body: { amount: toMicros(amount), note: note || undefined },
      }),
    onDone: () => announce('Balance changed'),
  });
  return (
    <Form form={form} submitLabel="Add to balance">
      <NumberInput
        label={`Amount in ${currency}`}
        description="A negative amount takes money off."
        decimalScale={6}
        required
        data-autofocus
        {...form.getInputProps('amount')}
      />
      <TextInput
        label="Note"
        description="The tenant sees it in the ledger."
        {...form.getInputProps('note')}
      />
    </Form>
  );
}
