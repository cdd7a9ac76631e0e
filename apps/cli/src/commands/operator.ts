import { withShellAccess } from '../access-recovery.service.js';

export function operator(email: string): Promise<void> {
  return withShellAccess(async (access) => {
    const link = await access.operatorLink(email);
    console.error(`Open this link to set the password of the operator ${email}. It works once:`);
    console.log(link);
  });
}
