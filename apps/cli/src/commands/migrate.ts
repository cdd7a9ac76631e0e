import { prepareDatabase } from '#platform';
import { withInstallation } from '../installation.js';

/** `postern migrate`. Every start migrates too, so this is for deployments that want it as a separate step. */
export function migrate(): Promise<void> {
  return withInstallation({ ifNew: 'create' }, async ({ settings }) => {
    for (const name of await prepareDatabase(settings)) console.log(`Ran ${name}`);
    console.log('The database is up to date.');
  });
}
