import { DomainError } from '#platform';

/** Counts the sockets that each holder has open, up to a limit. */
export class SocketQuota {
  private readonly openByHolder = new Map<string, number>();

  constructor(private readonly limit: number) {}

  /** Returns the function that gives the place back, which must be called once. */
  take(holder: string): () => void {
    const count = this.openByHolder.get(holder) ?? 0;
    if (count >= this.limit) throw new DomainError(503, 'too_many_sockets', 'Too many sockets');
    this.openByHolder.set(holder, count + 1);
    return () => {
      const left = (this.openByHolder.get(holder) ?? 1) - 1;
      if (left > 0) this.openByHolder.set(holder, left);
      else this.openByHolder.delete(holder);
    };
  }
}
