import type { ComponentType } from 'react';
import { createBrowserRouter, type RouteObject } from 'react-router';
import type { Permission } from './session/caller';
import { RequireLogin } from './session/require-login';
import { CrashPage, RequirePermission, NotFoundPage } from './shell/error-pages';
import { Shell } from './shell/shell';

/**
 * Makes a route whose code loads on the first visit. The path `index` makes it the index route of its parent.
 */
function lazyRoute(
  path: string,
  load: () => Promise<{ default: ComponentType }>,
  children?: RouteObject[],
): RouteObject {
  const lazy = async () => ({ Component: (await load()).default });
  return path === 'index' ? { index: true, lazy } : { path, lazy, children };
}

/** Wraps routes so that a user who lacks the permission sees "Not allowed" instead. */
const withPermission = (permission: Permission, ...children: RouteObject[]): RouteObject => ({
  element: <RequirePermission permission={permission} />,
  children,
});

// These panels are tabs of both the Billing screen and a tenant's page.
const balance = () => import('./billing/balance-panel');
const ledger = () => import('./billing/ledger-panel');
const usage = () => import('./billing/usage-panel');

const screens = [
  lazyRoute('index', () => import('./overview/overview-page')),
  lazyRoute('messages', () => import('./messages/messages-page')),
  lazyRoute('messages/:id', () => import('./messages/message-page')),
  lazyRoute('messages/batches', () => import('./batches/batches-page')),
  lazyRoute('messages/batches/:id', () => import('./batches/batch-page')),
  lazyRoute('opt-outs', () => import('./opt-outs/opt-outs-page')),
  withPermission(
    'sms:send',
    lazyRoute('send', () => import('./send/send-layout'), [
      lazyRoute('index', () => import('./send/send-one')),
      lazyRoute('bulk', () => import('./send/send-bulk')),
      lazyRoute('reply', () => import('./send/sandbox-reply')),
    ]),
  ),
  lazyRoute('apps', () => import('./apps/apps-page')),
  lazyRoute('apps/:id', () => import('./apps/app-page')),
  lazyRoute('keys', () => import('./keys/keys-page')),
  lazyRoute('keys/:id', () => import('./keys/key-page')),
  lazyRoute('webhooks', () => import('./webhooks/webhooks-layout'), [
    lazyRoute('index', () => import('./webhooks/endpoint-list')),
    lazyRoute('deliveries', () => import('./webhooks/delivery-list')),
  ]),
  lazyRoute('webhooks/:id', () => import('./webhooks/endpoint-page')),
  lazyRoute('webhooks/deliveries/:id', () => import('./webhooks/delivery-page')),
  lazyRoute('carriers', () => import('./carriers/carriers-layout'), [
    lazyRoute('index', () => import('./carriers/carrier-list')),
    lazyRoute('numbers', () => import('./carriers/number-list')),
  ]),
  lazyRoute('carriers/:id', () => import('./carriers/carrier-page')),
  lazyRoute('billing', () => import('./billing/billing-layout'), [
    lazyRoute('index', usage),
    lazyRoute('balance', balance),
    lazyRoute('ledger', ledger),
  ]),
  withPermission(
    'tenant:manage',
    lazyRoute('erasures', () => import('./erasures/erasures-page')),
    lazyRoute('tenants', () => import('./tenants/tenants-page')),
    lazyRoute('tenants/:id', () => import('./tenants/tenant-page'), [
      lazyRoute('index', balance),
      lazyRoute('usage', usage),
      lazyRoute('ledger', ledger),
      lazyRoute('users', () => import('./users/tenant-users')),
    ]),
  ),
  withPermission(
    'users:read',
    lazyRoute('users', () => import('./users/users-page')),
  ),
  withPermission(
    'audit:read',
    lazyRoute('audit', () => import('./audit/audit-page')),
  ),
  withPermission(
    'admin',
    lazyRoute('lockouts', () => import('./lockouts/lockouts-page')),
  ),
  lazyRoute('account', () => import('./account/account-page')),
  lazyRoute('find/:id', () => import('./shell/ulid-redirect')),
  { path: '*', Component: NotFoundPage },
];

export const router = createBrowserRouter(
  [
    {
      ErrorBoundary: CrashPage,
      HydrateFallback: () => null,
      children: [
        lazyRoute('login', () => import('./sign-in/login-page')),
        lazyRoute('signup', () => import('./sign-in/signup-page')),
        lazyRoute('setup', () => import('./sign-in/setup-page')),
        lazyRoute('set-password', () => import('./sign-in/set-password-page')),
        {
          Component: RequireLogin,
          children: [{ Component: Shell, children: [{ ErrorBoundary: CrashPage, children: screens }] }],
        },
      ],
    },
  ],
  { basename: '/console' },
);
