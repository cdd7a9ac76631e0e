/**
 * The entry point of the console: a single-page React app that the gateway serves at `/console`. It calls the
 * same HTTP API as any other client, and has no rules of its own.
 *
 * `router.tsx` lists the screens, and each feature has a folder. Four folders are shared: `api/` holds the
 * typed client, `session/` the login, `shell/` the frame around every screen, and `ui/` the components.
 */
import '@mantine/core/styles.css';
import '@mantine/notifications/styles.css';
import './theme/theme.css';
import { MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { RouterProvider } from 'react-router/dom';
import { queryClient } from './api/query-client';
import { router } from './router';
import { cssVariables, theme } from './theme/theme';
import { ignoreRepeatedClicks } from './ui/double-clicks';

const root = document.getElementById('root');
if (!root) throw new Error('index.html has no #root');

ignoreRepeatedClicks();
createRoot(root).render(
  <StrictMode>
    <MantineProvider theme={theme} cssVariablesResolver={cssVariables} defaultColorScheme="auto">
      <Notifications position="bottom-right" limit={3} />
      <QueryClientProvider client={queryClient}>
        <RouterProvider router={router} />
      </QueryClientProvider>
    </MantineProvider>
  </StrictMode>,
);
