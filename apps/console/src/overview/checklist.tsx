import { Button, Paper, Text, Title } from '@mantine/core';
import { IconCircleCheckFilled, IconCircleDashed } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useApps, useCarriers, useTenants } from '@/api/directories';
import { type Permission, useCaller } from '@/session/caller';
import { ScopedLink, useTenantScope } from '@/session/tenant-scope';
import classes from './overview.module.css';

interface Step {
  title: string;
  why: string;
  to: string;
  needs: Permission;
  isDone: boolean;
}

function useSteps(hasCarrierAbove: boolean): Step[] {
  const { tenantId: ownTenantId } = useCaller();
  const tenantId = useTenantScope() ?? ownTenantId;
  // Every install starts with one tenant and one admin app, which hold the first admin key and send nothing.
  // Neither counts as a step done.
  const apps = useApps()?.filter(({ role }) => role !== 'admin') ?? [];
  const carriers = useCarriers() ?? [];
  const tenantCount = useTenants()?.length ?? 0;
  return [
    {
      title: 'Create a tenant',
      why: 'A team or a customer, with its own carriers, keys and messages.',
      to: '/tenants',
      needs: 'tenant:manage',
      isDone: tenantId !== null || tenantCount > 1,
    },
    {
      title: 'Add a carrier',
      why: 'Your account at a provider, or an SMPP link. A sandbox needs no account, and only simulates.',
      to: '/carriers',
      needs: 'carriers:write',
      isDone: carriers.length > 0 || hasCarrierAbove,
    },
    {
      title: 'Create an app',
      why: 'It comes with the API key that your service will send with.',
      to: '/apps',
      needs: 'tenant:manage',
      isDone: apps.length > 0,
    },
    {
      title: 'Send a text',
      why: 'Then follow it on its timeline, from acceptance to delivery.',
      to: '/send',
      needs: 'sms:send',
      isDone: false,
    },
  ];
}

/** Lists the steps to a first delivered message. The overview hides it once there is one. */
export function Checklist({ hasCarrierAbove }: { hasCarrierAbove: boolean }): ReactNode {
  const { can } = useCaller();
  const steps = useSteps(hasCarrierAbove);
  const next = steps.find(({ isDone }) => !isDone);
  return (
    <Paper component="section" withBorder radius={8} p="lg" pb="xs">
      <Title order={2}>Send your first text</Title>
      <ol className={classes.checklist}>
        {steps.map((step) => (
          <li key={step.title}>
            {step.isDone ? (
              <IconCircleCheckFilled size={20} role="img" aria-label="Done" color="var(--good)" />
            ) : (
              <IconCircleDashed size={20} role="img" aria-label="To do" color="var(--mantine-color-dimmed)" />
            )}
            <div>
              <Text fw={600}>{step.title}</Text>
              <Text size="sm" c="dimmed">
                {step.why}
              </Text>
            </div>
            {!step.isDone && can(step.needs) && (
              <Button
                component={ScopedLink}
                to={step.to}
                aria-label={`Start: ${step.title}`}
                variant={step === next ? 'filled' : 'default'}
              >
                Start
              </Button>
            )}
          </li>
        ))}
      </ol>
    </Paper>
  );
}
