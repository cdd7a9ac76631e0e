import { ApiModule } from '#api';
import { createApplication } from '../application.js';
import { withReadyInstallation } from '../installation.js';
import { AccessRecoveryModule } from './access-recovery.module.js';
import { AccessRecoveryService } from './access-recovery.service.js';

/** Starts an application that listens on no port, runs one command with `AccessRecoveryService`, and closes it. */
export function withAccessRecovery(work: (access: AccessRecoveryService) => Promise<void>): Promise<void> {
  return withReadyInstallation({ ifNew: 'refuse' }, async ({ settings }) => {
    // Nothing here is queued or counted, so it works while Redis is down.
    const quiet = { ...settings, redisUrl: undefined, logLevel: 'silent' } as const;
    const app = await createApplication(quiet, [ApiModule, AccessRecoveryModule]);
    try {
      await app.init();
      await work(app.get(AccessRecoveryService));
    } finally {
      await app.close();
    }
  });
}
