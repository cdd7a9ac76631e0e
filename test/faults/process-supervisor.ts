import { eventually, type Gateway, type PosternProcess } from '../harness/index.js';

type Role = 'api' | 'worker';

const isUp = ({ child }: PosternProcess) => !child.killed && child.exitCode === null && !child.signalCode;

/**
 * Runs two API processes and two workers. Like a minimal process supervisor, it starts again whatever it was told to
 * kill.
 */
export class ProcessSupervisor {
  private readonly restarts: Promise<unknown>[] = [];

  private constructor(
    private readonly gateway: Gateway,
    private readonly members: Record<Role, PosternProcess[]>,
  ) {}

  /** Adds the other three processes to a gateway whose main process is an API. */
  static async start(gateway: Gateway) {
    const [api, ...worker] = await Promise.all(
      ['api', 'worker', 'worker'].map((role) => gateway.spawn(role)),
    );
    return new ProcessSupervisor(gateway, { api: [gateway.main, api], worker });
  }

  get urls() {
    return this.members.api.map(({ url }) => url);
  }

  /** The processes that are not running. After `waitForRestarts`, these are the ones that ended by themselves. */
  get dead() {
    return [...this.members.api, ...this.members.worker].filter((member) => !isUp(member));
  }

  /**
   * Kills the processes at once, and restarts them in the background. One that is already restarting, or that ended by
   * itself, is left as it is.
   */
  kill(role: Role, ...indexes: number[]) {
    const alive = indexes.filter((index) => isUp(this.members[role][index]));
    this.restarts.push(...alive.map((index) => this.replace(role, index)));
  }

  async waitForRestarts() {
    await Promise.all(this.restarts);
  }

  private async replace(role: Role, index: number) {
    const killed = this.members[role][index];
    await killed.stop('SIGKILL');
    // A start fails while the database or Redis is down, so it is retried.
    this.members[role][index] = await eventually(() => this.gateway.spawn(role, killed.env), 120_000);
  }
}
