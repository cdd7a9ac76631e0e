import { withAccessRecovery } from '../access-recovery/with-access-recovery.js';

/** `postern admin-key`. Only the key goes to standard output, so that a script can capture it. */
export function printAdminKey(): Promise<void> {
  return withAccessRecovery(async (recovery) => {
    const apiKey = await recovery.createAdminKey();
    console.error('A new admin key, shown only this once:');
    console.log(apiKey);
  });
}
