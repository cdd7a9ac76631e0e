/**
 * Limits concurrent work within one process: `perKey` pieces at a time for each key, and at most `capacity` pieces in all.
 * Waiting work starts in the order of its arrival, except that work whose key is busy does not hold up the rest.
 */
export class KeyedSemaphore {
  /** The key of each running piece. */
  private readonly running: string[] = [];
  private readonly waiting = new Set<{ key: string; start: () => void }>();

  constructor(
    private readonly capacity = Infinity,
    private readonly perKey = 1,
  ) {}

  async run<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
    await new Promise<void>((start) => {
      this.waiting.add({ key, start });
      this.startNext();
    });
    try {
      return await work();
    } finally {
      this.running.splice(this.running.indexOf(key), 1);
      this.startNext();
    }
  }

  private startNext(): void {
    if (this.running.length >= this.capacity) return;
    const next = [...this.waiting].find(
      ({ key }) => this.running.filter((other) => other === key).length < this.perKey,
    );
    if (!next) return;
    this.waiting.delete(next);
    this.running.push(next.key);
    next.start();
  }
}
