import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';

/**
 * A command, run as a terminal would run it: in a process group of its own, so that Ctrl-C can be played, and with
 * standard output and standard error kept apart.
 */
export class TerminalProcess {
  stdout = '';
  stderr = '';
  /** Resolves with the exit code. */
  readonly exited: Promise<number | null>;
  readonly child: ChildProcess;

  constructor([command, ...args]: string[], options: SpawnOptions) {
    const env = { PATH: process.env.PATH, ...options.env };
    this.child = spawn(command, args, { ...options, env, detached: true });
    this.child.stdout!.on('data', (chunk) => (this.stdout += chunk));
    this.child.stderr!.on('data', (chunk) => (this.stderr += chunk));
    this.exited = once(this.child, 'close').then(([code]) => code);
  }

  get url() {
    return / is ready at (http:[^\s"]+)/.exec(this.stdout)![1];
  }

  /** Resolves when the command prints that it is ready, and rejects if it exits first. */
  ready(): Promise<this> {
    return new Promise((resolve, reject) => {
      const check = () => / is ready.*\n/.test(this.stdout) && resolve(this);
      this.child.stdout!.on('data', check);
      check();
      void this.exited.then(() => reject(new Error(`It exited:\n${this.stdout}${this.stderr}`)));
    });
  }

  async ended() {
    return { code: await this.exited, stdout: this.stdout, stderr: this.stderr };
  }

  stop(signal: NodeJS.Signals = 'SIGTERM') {
    this.child.kill(signal);
    return this.exited;
  }

  ctrlC() {
    process.kill(-this.child.pid!, 'SIGINT');
    return this.exited;
  }
}
