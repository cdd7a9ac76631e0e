import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The `postern` command as users run it. */
export const BUILT_CLI = join(__dirname, '../../dist/apps/cli/src/main.js');
/** The same code in a bundle that starts sooner, if the test run has made one: see bundle-cli.js. */
export const CLI = process.env.TEST_BUNDLED_CLI ?? BUILT_CLI;

export type Env = Record<string, string | undefined>;

/**
 * One run of the built `postern` command. It gets only the given settings and PATH, so nothing in a developer's own
 * environment affects a test. Its output is kept, for tests of the log.
 */
export class PosternProcess {
  /** Standard output and standard error together, in the order in which they arrived. */
  output = '';
  readonly url: string;
  readonly exited: Promise<number | null>;
  readonly child: ChildProcess;

  constructor(
    args: string[],
    readonly env: Env,
    // The process does not run in the checkout, where it would read a developer's own .env.
    cwd = tmpdir(),
  ) {
    this.url = `http://127.0.0.1:${env.PORT}`;
    this.child = spawn(process.execPath, [CLI, ...args], { cwd, env: { PATH: process.env.PATH, ...env } });
    for (const stream of [this.child.stdout, this.child.stderr])
      stream?.on('data', (chunk) => (this.output += chunk));
    this.exited = once(this.child, 'close').then(([code]) => code);
  }

  /** Resolves when the process prints that it is ready, and rejects if it exits first. */
  ready(): Promise<this> {
    return new Promise((resolve, reject) => {
      const check = () => {
        if (!/ is ready/.test(this.output)) return;
        this.child.stdout?.off('data', check);
        resolve(this);
      };
      this.child.stdout?.on('data', check);
      check();
      void this.exited.then((code) => reject(new Error(`postern exited with ${code}:\n${this.output}`)));
    });
  }

  /** Sends the signal, and resolves with the exit code. */
  stop(signal: NodeJS.Signals = 'SIGTERM') {
    this.child.kill(signal);
    return this.exited;
  }
}
