import { withAccessRecovery } from '../access-recovery/with-access-recovery.js';

/** The key alone goes to standard output, so that a script can take it. */
export function printAdminKey(): Promise<void> {
  return withAccessRecovery(async (access) => {
    const apiKey = await access.createAdminKey();
    console.error('A new admin key, shown only this once:');
    console.log(apiKey);
  });
}
