import {
  type Icon,
  IconAntenna,
  IconApps,
  IconBan,
  IconBuildings,
  IconChartBar,
  IconCoins,
  IconEraser,
  IconHistory,
  IconKey,
  IconLock,
  IconMessages,
  IconSend,
  IconUsers,
  IconWebhook,
} from '@tabler/icons-react';
import type { Permission } from '@/session/caller';

export interface Destination {
  label: string;
  path: string;
  icon: Icon;
  needs: Permission;
}

/** The screens that the sidebar and the search box offer, in groups. */
export const NAVIGATION: { heading?: string; destinations: Destination[] }[] = [
  {
    destinations: [
      { label: 'Overview', path: '/', icon: IconChartBar, needs: 'sms:read' },
      { label: 'Messages', path: '/messages', icon: IconMessages, needs: 'sms:read' },
      { label: 'Send', path: '/send', icon: IconSend, needs: 'sms:send' },
      { label: 'Opt-outs', path: '/opt-outs', icon: IconBan, needs: 'sms:read' },
    ],
  },
  {
    heading: 'Connect',
    destinations: [
      { label: 'Apps', path: '/apps', icon: IconApps, needs: 'apps:read' },
      { label: 'API keys', path: '/keys', icon: IconKey, needs: 'keys:read' },
      { label: 'Webhooks', path: '/webhooks', icon: IconWebhook, needs: 'webhooks:read' },
      { label: 'Carriers', path: '/carriers', icon: IconAntenna, needs: 'carriers:read' },
    ],
  },
  {
    heading: 'Manage',
    destinations: [
      { label: 'Tenants', path: '/tenants', icon: IconBuildings, needs: 'tenant:manage' },
      { label: 'Users', path: '/users', icon: IconUsers, needs: 'users:read' },
      { label: 'Billing', path: '/billing', icon: IconCoins, needs: 'balance:read' },
      { label: 'Erasures', path: '/erasures', icon: IconEraser, needs: 'tenant:manage' },
      { label: 'Audit log', path: '/audit', icon: IconHistory, needs: 'audit:read' },
      { label: 'Lockouts', path: '/lockouts', icon: IconLock, needs: 'admin' },
    ],
  },
];
