/** Runs one piece of work at a time for each name, and `capacity` pieces in all, first come first served. */
export class KeyedSemaphore {
  private readonly running = new Set<string>();
  private readonly waiting = new Set<{ name: string; start: () => void }>();

  constructor(private readonly capacity = Infinity) {}

  async take<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    await new Promise<void>((start) => {
      this.waiting.add({ name, start });
      this.startNext();
    });
    try {
      return await work();
    } finally {
      this.running.delete(name);
      this.startNext();
    }
  }

  private startNext(): void {
    if (this.running.size >= this.capacity) return;
    const next = [...this.waiting].find(({ name }) => !this.running.has(name));
    if (!next) return;
    this.waiting.delete(next);
    this.running.add(next.name);
    next.start();
  }
}
