/**
 * Limits concurrent work within one process: one piece at a time for each key, and at most `capacity` pieces in all.
 * Waiting work starts in the order of its arrival, except that work whose key is busy does not hold up the rest.
 */
export class KeyedSemaphore {
  private readonly running = new Set<string>();
  private readonly waiting = new Set<{ key: string; start: () => void }>();

  constructor(private readonly capacity = Infinity) {}

  async run<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
    await new Promise<void>((start) => {
      this.waiting.add({ key, start });
      this.startNext();
    });
    try {
      return await work();
    } finally {
      this.running.delete(key);
      this.startNext();
    }
  }

  private startNext(): void {
    if (this.running.size >= this.capacity) return;
    const next = [...this.waiting].find(({ key }) => !this.running.has(key));
    if (!next) return;
    this.waiting.delete(next);
    this.running.add(next.key);
    next.start();
  }
}
