import { withAccessRecovery } from '../access-recovery/with-access-recovery.js';

export function printOperatorLink(email: string): Promise<void> {
  return withAccessRecovery(async (access) => {
    const link = await access.createOperatorLink(email);
    console.error(`Open this link to set the password of the operator ${email}. It works once:`);
    console.log(link);
  });
}
