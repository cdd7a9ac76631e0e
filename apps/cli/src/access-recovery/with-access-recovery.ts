import { ApiModule } from '#api';
import { createApplication } from '../application.js';
import { withReadyInstallation } from '../installation.js';
import { AccessRecoveryModule } from './access-recovery.module.js';
import { AccessRecoveryService } from './access-recovery.service.js';

/** Starts an application that listens on no port, runs one command with `AccessRecoveryService`, and closes it. */
export function withAccessRecovery(work: (recovery: AccessRecoveryService) => Promise<void>): Promise<void> {
  return withReadyInstallation({ ifNew: 'refuse' }, async ({ settings }) => {
    // These commands use no queue and no rate limit. Leaving Redis out lets them work while it is down.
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
