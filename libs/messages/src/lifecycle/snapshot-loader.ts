import type { Tx } from '#platform';
import type { MessageSnapshot } from './message-state-machine.js';
import type { MessageStateRepository } from './message-state.repository.js';
import type { SentMessageCache } from './sent-message-cache.js';

/** Gives one transaction one snapshot of each message: one that it was given, one from the cache, or else a read one. */
export class SnapshotLoader {
  private readonly snapshots: Map<string, MessageSnapshot>;

  constructor(
    private readonly tx: Tx,
    private readonly states: MessageStateRepository,
    private readonly cache: SentMessageCache,
    given: readonly MessageSnapshot[],
  ) {
    this.snapshots = new Map(given.map((snapshot) => [snapshot.id, snapshot]));
  }

  /** Leaves out a message that does not exist. */
  async load(ids: Iterable<string>): Promise<Map<string, MessageSnapshot>> {
    const loaded = new Map<string, MessageSnapshot>();
    const missing: string[] = [];
    for (const id of ids) {
      const snapshot = this.snapshots.get(id) ?? this.cache.take(id);
      if (snapshot) this.snapshots.set(id, snapshot);
      if (snapshot) loaded.set(id, snapshot);
      else missing.push(id);
    }
    for (const snapshot of await this.states.read(this.tx, missing)) {
      this.snapshots.set(snapshot.id, snapshot);
      loaded.set(snapshot.id, snapshot);
    }
    return loaded;
  }
}
