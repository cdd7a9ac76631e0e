import { Code, Group, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { useCaller } from '@/session/caller';
import { Id, Mono } from '@/ui/copy';
import { Facts } from '@/ui/facts';
import { formatCount } from '@/ui/format';
import { Loaded } from '@/ui/loaded';
import { ActorName, AppName, TenantName, TextLink, UserName } from '@/ui/names';
import { Page, Section } from '@/ui/page';
import { Quiet, Time } from '@/ui/time';
import { useIdParam } from '@/ui/use-id-param';
import { KeyActions } from './key-actions';
import { SMPP_ALPHABET_LABELS } from './key-forms';
import { KeyHealth } from './key-health';

const formatLimit = (value: number | null, absent: string) =>
  value === null ? <Quiet>{absent}</Quiet> : formatCount(value);

function CodeList({ values }: { values: string[] }): ReactNode {
  return (
    <Group gap={4}>
      {values.map((value) => (
        <Code key={value}>{value}</Code>
      ))}
    </Group>
  );
}

export default function KeyPage(): ReactNode {
  const { can } = useCaller();
  const keyId = useIdParam();
  const query = api.useQuery('get', '/v1/api-keys/{keyId}', { params: { path: { keyId } } });
  return (
    <Loaded query={query}>
      {(key) => (
        <Page
          title={key.name}
          parent={{ label: 'API keys', to: '/keys' }}
          badge={<KeyHealth apiKey={key} />}
          description={<Id value={keyId} />}
          actions={<KeyActions apiKey={key} inHeader />}
        >
          <SimpleGrid cols={{ md: 2 }} spacing={40}>
            <Section title="Details">
              <Facts
                items={{
                  Key: <Mono>{key.apiKeyPrefix}…</Mono>,
                  [key.isPrimary ? 'Primary key of' : 'App']: <AppName id={key.appId} isLink />,
                  Tenant: <TenantName id={key.tenantId} isLink />,
                  'SMPP system id': key.smppSystemId && <Id value={key.smppSystemId} />,
                  'SMPP alphabet': key.smppSystemId && SMPP_ALPHABET_LABELS[key.smppAlphabet],
                  'Twilio account SID': key.twilioAccountSid && <Id value={key.twilioAccountSid} />,
                  Notes: key.notes,
                  'Last used': <Time value={key.lastUsedAt} />,
                  Created: <Time value={key.createdAt} />,
                  'Made by': <ActorName {...key.madeBy} />,
                  'Old secret ends': key.graceEndsAt && <Time value={key.graceEndsAt} />,
                  Revoked: key.revokedAt && <Time value={key.revokedAt} />,
                  History: can('audit:read') && (
                    <TextLink to={`/audit?targetId=${keyId}`}>View in the audit log</TextLink>
                  ),
                }}
              />
            </Section>
            <Section title="Access and limits">
              <Facts
                items={{
                  Scopes: <CodeList values={key.scopes} />,
                  Impersonates: key.impersonatedUserId && <UserName id={key.impersonatedUserId} />,
                  'Allowed addresses':
                    key.allowedIps.length > 0 ? <CodeList values={key.allowedIps} /> : <Quiet>Any</Quiet>,
                  Expires: <Time value={key.expiresAt} />,
                  'Requests a minute': formatLimit(key.rateLimit, 'Default'),
                  'Texts a day': formatLimit(key.dailyCap, 'No cap'),
                  'Texts a month': formatLimit(key.monthlyCap, 'No cap'),
                }}
              />
            </Section>
          </SimpleGrid>
        </Page>
      )}
    </Loaded>
  );
}
