/**
 * A sent message's `pendingRefs` are the carrier's ids for the segments that await their delivery receipts. The ids come
 * with the reply to the send. If a receipt for one segment comes first, or the reply is lost, they are not known. The
 * list then starts with `ALL_EXCEPT`, and goes on with the ids of the segments that have been delivered.
 */
export const ALL_EXCEPT = '(all except)';

export function isPending(pendingRefs: readonly string[], ref: string): boolean {
  return pendingRefs[0] === ALL_EXCEPT ? !pendingRefs.includes(ref) : pendingRefs.includes(ref);
}

/** Returns the list after the delivery of one of the message's `segments`. It is empty once all are delivered. */
export function withoutRef(pendingRefs: readonly string[], ref: string, segments: number): string[] {
  if (pendingRefs[0] !== ALL_EXCEPT) return pendingRefs.filter((each) => each !== ref);
  const delivered = [...pendingRefs.slice(1), ref];
  return delivered.length < segments ? [ALL_EXCEPT, ...delivered] : [];
}
