import { withShellAccess } from '../access-recovery.service.js';

/** The key alone goes to standard output, so that a script can take it. */
export function adminKey(): Promise<void> {
  return withShellAccess(async (access) => {
    const apiKey = await access.adminKey();
    console.error('A new admin key, shown only this once:');
    console.log(apiKey);
  });
}
