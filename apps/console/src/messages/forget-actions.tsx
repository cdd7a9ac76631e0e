import type { ReactNode } from 'react';
import { client } from '@/api/client';
import type { Message } from '@/api/types';
import { openErasePerson } from '@/erasures/erasure-dialogs';
import { useCaller } from '@/session/caller';
import { ActionMenu } from '@/ui/action-menu';
import { confirm } from '@/ui/dialogs/dialog';

const WAITING: Message['status'][] = ['scheduled', 'queued', 'sending'];

/** Offers to redact a message, and to erase the person at its other end. */
export function ForgetActions({ message }: { message: Message }): ReactNode {
  const { can } = useCaller();
  const { messageId, tenantId, status, redacted, direction, from, to } = message;
  const phoneNumber = direction === 'inbound' ? from : to;
  const confirmRedact = () =>
    confirm({
      title: 'Redact this text?',
      consequence:
        'Its words are removed for good, here and from its webhook deliveries. Its numbers, status and cost remain.',
      verb: 'Redact',
      run: () => client.POST('/v1/sms/messages/{messageId}/redact', { params: { path: { messageId } } }),
      done: 'Text redacted',
    });
  return (
    <ActionMenu
      subject="this message"
      inHeader
      actions={[
        can('sms:send') &&
          !redacted &&
          !WAITING.includes(status) && { label: 'Redact text', isDestructive: true, run: confirmRedact },
        can('tenant:manage') &&
          phoneNumber.startsWith('+') && {
            label: 'Erase this person',
            isDestructive: true,
            run: () => openErasePerson({ phoneNumber, tenantId }),
          },
      ]}
    />
  );
}
