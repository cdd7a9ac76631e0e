import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { ApiModule, ApiServer } from '#api';
import { QueueMonitor } from '#platform';
import { WorkerModule, WorkerService } from '#worker';
import { announceReady } from '../announce-ready.js';
import { createApplication } from '../application.js';
import { FirstStartModule } from '../first-start/first-start.module.js';
import { FirstStartService } from '../first-start/first-start.service.js';
import { withReadyInstallation } from '../installation.js';
import { warnOfMissingSession } from '../warn-of-missing-session.js';

/**
 * How long a shutdown may take. It is more than draining needs while the database and the carriers answer, and less
 * than docker-compose.yml waits before it kills the process.
 */
const STOP_DEADLINE_SECONDS = 55;

/**
 * `postern start`, `postern api` and `postern worker`. It runs until a signal comes, then shuts down gracefully: the
 * listeners first, the workers next, the database last.
 */
export function serve(roles: { api: boolean; worker: boolean }): Promise<void> {
  // On a machine with much memory, V8 would let the heap grow to four times the live data between collections. This
  // makes it twice.
  setFlagsFromString('--heap-growing-percent=100');
  const stopped = waitForStopSignal();
  void stopped.then(exitAfterDeadline);
  const options = { ifNew: 'create', mustOwnDatabase: roles.api && roles.worker } as const;
  return withReadyInstallation(options, async (installation, keyChanged) => {
    keyChanged.catch(exitAfterDeadline);
    warnOfMissingSession(installation.settings);
    const app = await createApplication(installation.settings, [
      ...(roles.api ? [ApiModule, FirstStartModule] : []),
      ...(roles.worker ? [WorkerModule] : []),
    ]);
    const http = roles.api ? new ApiServer(app) : undefined;
    try {
      await app.init();
      app.get(QueueMonitor).start({ takesJobs: roles.worker });
      // Listening is part of the first start's transaction. If the port is taken, the first credentials are rolled
      // back, and the next start creates and prints them.
      const secrets = http ? await app.get(FirstStartService).setUpAndListen(() => http.listen()) : [];
      if (roles.worker) app.get(WorkerService).start();
      announceReady(installation, roles, secrets);
      await Promise.race([stopped, keyChanged]);
    } finally {
      await http?.drain();
      await app.close();
    }
  });
}

/**
 * Resolves at the first signal. Later ones are ignored, because npm forwards the Ctrl-C that the terminal has
 * already sent.
 */
function waitForStopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
  });
}

async function exitAfterDeadline(): Promise<void> {
  await sleep(STOP_DEADLINE_SECONDS * 1000, undefined, { ref: false });
  console.error(
    `Postern did not drain in ${STOP_DEADLINE_SECONDS} s. What it had in hand will be taken up again.`,
  );
  process.exit(1);
}
