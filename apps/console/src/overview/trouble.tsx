import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/types';
import { useCarrierTypeLabel } from '@/carriers/carrier-types';
import { ScopedLink } from '@/session/tenant-scope';
import { Mono } from '@/ui/copy';
import { formatCount, sentenceCase } from '@/ui/format';
import { TenantName, TextLink } from '@/ui/names';
import { Section } from '@/ui/page';
import { Status } from '@/ui/status';
import classes from './overview.module.css';

const MOST_SHOWN = 5;

interface DigestItem {
  to: string;
  title: ReactNode;
  detail: ReactNode;
  figure: ReactNode;
}

interface DigestProps {
  title: string;
  /** The path of the screen that lists all the items. */
  all: string;
  empty: string;
  items: DigestItem[];
}

/** A short list on the overview, in which each item links to its own screen. */
function Digest({ title, all, empty, items }: DigestProps): ReactNode {
  const link = (
    <Text size="sm">
      <TextLink to={all}>View all</TextLink>
    </Text>
  );
  return (
    <Section title={title} actions={link}>
      <ul className={classes.digest}>
        {items.slice(0, MOST_SHOWN).map((item, index) => (
          <li key={index}>
            <ScopedLink to={item.to}>
              <span>
                <b>{item.title}</b>
                <small>{item.detail}</small>
              </span>
              {item.figure}
            </ScopedLink>
          </li>
        ))}
        {items.length === 0 && <li className={classes.nothing}>{empty}</li>}
      </ul>
    </Section>
  );
}

export function TopErrors({ errors }: { errors: Schemas['TopErrorDto'][] }): ReactNode {
  const failed = '/messages?status=failed';
  return (
    <Digest
      title="Top errors"
      all={failed}
      empty="No text failed in this period."
      items={errors.map(({ errorCode, error, messages }) => ({
        to: errorCode ? `${failed}&errorCode=${encodeURIComponent(errorCode)}` : failed,
        title: error ?? sentenceCase(errorCode ?? 'unknown'),
        detail: errorCode ? <Mono>{errorCode}</Mono> : 'No code',
        figure: formatCount(messages),
      }))}
    />
  );
}

/** The overview has this summary only for a user with `carriers:read`, who may also read the types' labels. */
export function CarrierHealth({ worst }: Schemas['CarrierSummaryDto']): ReactNode {
  const typeLabel = useCarrierTypeLabel();
  return (
    <Digest
      title="Carrier health"
      all="/carriers"
      empty="No carriers yet."
      items={worst.map(({ carrierId, tenantId, name, type, health }) => ({
        to: `/carriers/${carrierId}`,
        title: name,
        detail: (
          <>
            {typeLabel(type)} · <TenantName id={tenantId} />
          </>
        ),
        figure: <Status value={health} />,
      }))}
    />
  );
}

export function FailingEndpoints({ failing }: Schemas['WebhookSummaryDto']): ReactNode {
  return (
    <Digest
      title="Failing endpoints"
      all="/webhooks"
      empty="No endpoint’s last attempt failed."
      items={failing.map(({ endpointId, url, lastError, isActive }) => ({
        to: `/webhooks/${endpointId}`,
        title: url,
        detail: lastError,
        figure: <Status value={isActive ? 'failing' : 'disabled'} />,
      }))}
    />
  );
}
