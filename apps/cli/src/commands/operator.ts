import { withAccessRecovery } from '../access-recovery/with-access-recovery.js';

/** `postern operator`. Only the link goes to standard output, so that a script can capture it. */
export function printOperatorLink(email: string): Promise<void> {
  return withAccessRecovery(async (recovery) => {
    const link = await recovery.createOperatorLink(email);
    console.error(`Open this link to set the password of the operator ${email}. It works once:`);
    console.log(link);
  });
}
