import { DomainError } from '#platform';

/** Limits how many sockets each holder, such as a tenant or a client address, has open in this process. */
export class SocketQuota {
  private readonly openByHolder = new Map<string, number>();

  constructor(private readonly limit: number) {}

  /** Takes a slot, or throws if the holder has none left. Call the returned function exactly once to free it. */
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
