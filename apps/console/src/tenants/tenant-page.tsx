import { Button, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link, Outlet } from 'react-router';
import { api } from '@/api/client';
import { Id } from '@/ui/copy';
import { LinkTabs } from '@/ui/link-tabs';
import { Loaded } from '@/ui/loaded';
import { TenantName } from '@/ui/names';
import { Notice } from '@/ui/notice';
import { Page } from '@/ui/page';
import { Status } from '@/ui/status';
import { useIdParam } from '@/ui/use-id-param';
import { describeRedaction } from './redaction-form';
import { TenantActions } from './tenant-actions';

export default function TenantPage(): ReactNode {
  const tenantId = useIdParam();
  const query = api.useQuery('get', '/v1/tenants/{tenantId}', { params: { path: { tenantId } } });
  const path = `/tenants/${tenantId}`;
  return (
    <Loaded query={query}>
      {(tenant) => (
        <Page
          title={tenant.name}
          parent={{ label: 'Tenants', to: '/tenants' }}
          badge={<Status value={tenant.status} />}
          description={
            <Group gap="0 16px">
              <Id value={tenantId} />
              {tenant.parentId && (
                <span>
                  Under <TenantName id={tenant.parentId} isLink />
                </span>
              )}
              {tenant.redactAfterSeconds !== null && (
                <span>Texts are redacted {describeRedaction(tenant.redactAfterSeconds)}</span>
              )}
            </Group>
          }
          actions={
            <>
              <Button variant="default" component={Link} to={`/?tenant=${tenantId}`}>
                View overview
              </Button>
              <TenantActions tenant={tenant} inHeader />
            </>
          }
        >
          {tenant.status !== 'active' && (
            <Notice tone="warn" title={`This tenant is ${tenant.status}`}>
              Its keys and users, and those of its sub-tenants, do not work until it is resumed.
            </Notice>
          )}
          <LinkTabs
            tabs={[
              { label: 'Balance and prices', to: path },
              { label: 'Usage', to: `${path}/usage` },
              { label: 'Ledger', to: `${path}/ledger` },
              { label: 'Users', to: `${path}/users` },
            ]}
          />
          <Outlet />
        </Page>
      )}
    </Loaded>
  );
}
