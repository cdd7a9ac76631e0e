import { spawnSync } from 'node:child_process';
import { chmodSync, lchownSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

export interface SystemAccount {
  uid: number;
  gid: number;
}

/**
 * Returns the account to run PostgreSQL under. It refuses to run as root, so root borrows an unprivileged account.
 * For any other user this returns undefined, and PostgreSQL runs as that user.
 */
export function serverAccount(): SystemAccount | undefined {
  if (process.getuid?.() !== 0) return undefined;
  for (const name of ['postgres', 'nobody']) {
    const [uid, gid] = ['-u', '-g'].map((flag) =>
      Number(spawnSync('id', [flag, name], { encoding: 'utf8' }).stdout),
    );
    if (uid && gid) return { uid, gid };
  }
  throw new Error('PostgreSQL does not run as root, and this machine has no user named postgres or nobody.');
}

/** Gives a folder the owner and mode that PostgreSQL insists on, which a restored copy may have lost. */
export function giveFolderToAccount(folder: string, account: SystemAccount | undefined): void {
  chmodSync(folder, 0o700);
  if (!account || statSync(folder).uid === account.uid) return;
  // The folder itself is changed last, so that after an interruption the check above fails and the work is repeated.
  for (const entry of [...readdirSync(folder, { recursive: true, encoding: 'utf8' }), '.']) {
    lchownSync(join(folder, entry), account.uid, account.gid);
  }
}
