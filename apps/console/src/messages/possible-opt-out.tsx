import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, client } from '@/api/client';
import type { Message } from '@/api/types';
import { useCaller } from '@/session/caller';
import { confirm } from '@/ui/dialogs/dialog';
import { Notice } from '@/ui/notice';

/**
 * Shown on an inbound message that may be an opt-out, but was too unclear for the gateway to act on. It lets
 * a person decide.
 */
export function PossibleOptOut({ message: { messageId, tenantId, from } }: { message: Message }): ReactNode {
  const { can } = useCaller();
  const { data } = api.useQuery('get', '/v1/opt-outs', {
    params: { query: { tenantId, phoneNumber: from } },
  });
  // An opt-out with no list of senders applies to every sender, so there is nothing left to decide.
  if (data?.optOuts.some(({ senders }) => senders === null))
    return <Notice tone="quiet" title={`${from} has opted out`} />;

  const optOut = () =>
    confirm({
      title: `Opt out ${from}?`,
      consequence: 'The tenant’s texts to this number fail until it texts START or is taken off the list.',
      verb: 'Opt out',
      run: () =>
        client.POST('/v1/opt-outs', { body: { tenantId, phoneNumber: from, note: `Asked in ${messageId}` } }),
      done: 'Number opted out',
    });
  return (
    <Notice tone="warn" title="This may be asking to opt out">
      <div>It was not clear enough to act on, so the number still gets texts.</div>
      {can('sms:send') && from.startsWith('+') && (
        <Button variant="default" mt="xs" onClick={optOut}>
          Opt this number out
        </Button>
      )}
    </Notice>
  );
}
