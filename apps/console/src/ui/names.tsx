/**
 * Components that show a record's name given its id. They look it up in the cached lists of
 * `api/directories.ts`, and show the id itself when no name is found.
 */
import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import { DIRECTORY_SIZE, useApps, useCarriers, useKeys, useTenants, useUsers } from '@/api/directories';
import { api } from '@/api/client';
import type { Message, Schemas } from '@/api/types';
import { useCaller } from '@/session/caller';
import { ScopedLink, useTenantScope } from '@/session/tenant-scope';
import { Mono } from './copy';
import { Status } from './status';
import type { Column } from './table/data-table';
import { Quiet } from './time';

export function TextLink({ to, children }: { to: string; children: ReactNode }): ReactNode {
  return (
    <Anchor component={ScopedLink} to={to} inherit>
      {children}
    </Anchor>
  );
}

interface NameProps {
  id: string | null;
  /** Links the name to the record's screen. Leave it off in a table whose rows are links themselves. */
  isLink?: boolean;
}

function Name({ id, isLink, name, path }: NameProps & { name?: string | null; path: string }): ReactNode {
  if (id === null) return <Quiet />;
  const text = name ?? <Mono>{id}</Mono>;
  return isLink ? <TextLink to={`${path}/${id}`}>{text}</TextLink> : text;
}

export function useTenantName(tenantId: string | null | undefined): string | undefined {
  const caller = useCaller();
  const tenants = useTenants();
  const listed = tenants?.find((tenant) => tenant.tenantId === tenantId);
  const { data } = api.useQuery(
    'get',
    '/v1/tenants/{tenantId}',
    { params: { path: { tenantId: tenantId ?? '' } } },
    { enabled: Boolean(tenantId && tenants && !listed), staleTime: Infinity },
  );
  return (
    (listed ?? data)?.name ?? (tenantId === caller.tenantId ? (caller.tenantName ?? undefined) : undefined)
  );
}

export function TenantName({ id, isLink }: NameProps): ReactNode {
  const mayOpen = useCaller().can('tenant:manage');
  return <Name id={id} isLink={isLink && mayOpen} name={useTenantName(id)} path="/tenants" />;
}

export function AppName(props: NameProps): ReactNode {
  const app = useApps()?.find(({ appId }) => appId === props.id);
  return <Name {...props} name={app?.name} path="/apps" />;
}

export function CarrierName(props: NameProps): ReactNode {
  const carrier = useCarriers()?.find(({ carrierId }) => carrierId === props.id);
  return <Name {...props} name={carrier?.name} path="/carriers" />;
}

/**
 * Shows a key's name and prefix, as the list of keys does. A personal key is in no list, so its id is shown.
 */
export function KeyName({ id, isLink }: { id: string; isLink?: boolean }): ReactNode {
  const keys = useKeys();
  const listed = keys?.find(({ keyId }) => keyId === id);
  const { data } = api.useQuery(
    'get',
    '/v1/api-keys/{keyId}',
    { params: { path: { keyId: id } } },
    { enabled: !listed && keys?.length === DIRECTORY_SIZE, staleTime: Infinity },
  );
  const key = listed ?? data;
  if (!key) return <Mono>{id}</Mono>;
  const text = (
    <>
      {key.name} <Mono>{key.apiKeyPrefix}…</Mono>
    </>
  );
  return isLink ? <TextLink to={`/keys/${id}`}>{text}</TextLink> : text;
}

/** Shows who made a change, a key or an invitation: a user, a key, or a key that impersonates a user. */
export function ActorName({ actor, keyId, userId }: Schemas['MakerDto']): ReactNode {
  if (!keyId && !userId)
    return <Quiet>{actor === 'system' ? 'Postern' : 'Someone outside this tenant'}</Quiet>;
  return (
    <>
      {keyId && <KeyName id={keyId} />}
      {keyId && userId && ' as '}
      {userId && <UserName id={userId} />}
    </>
  );
}

export function UserName({ id }: { id: string }): ReactNode {
  return useUsers()?.find(({ userId }) => userId === id)?.name ?? <Mono>{id}</Mono>;
}

/**
 * Marks a message that was only simulated. If its carrier is deleted or belongs to another tenant, the prefix
 * of the carrier's message id still shows that it was a sandbox.
 */
export function SandboxBadge({ message, otherwise }: { message: Message; otherwise?: ReactNode }): ReactNode {
  const carrier = useCarriers()?.find((each) => each.carrierId === message.carrierId);
  const isSimulated = carrier ? carrier.type === 'sandbox' : message.rcMessageId?.startsWith('sandbox_');
  return isSimulated ? <Status value="sandbox" /> : otherwise;
}

/** Returns a Tenant column if the rows can come from more than one tenant, and otherwise false. */
export function useTenantColumn(): Column<{ tenantId: string | null }> | false {
  const isOneTenant = useTenantScope() !== undefined;
  const seesSeveral = (useTenants()?.length ?? 0) > 1 && !isOneTenant;
  return (
    seesSeveral && { header: 'Tenant', from: 'sm', cell: ({ tenantId }) => <TenantName id={tenantId} /> }
  );
}
