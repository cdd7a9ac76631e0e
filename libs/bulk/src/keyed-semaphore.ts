/** Runs one piece of work at a time for each name, and `capacity` pieces in all, first come first served. */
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
