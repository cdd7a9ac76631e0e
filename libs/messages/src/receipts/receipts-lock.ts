/** Names the lock under which a carrier's send results and delivery receipts are stored. */
export const receiptsLockOf = (carrierId: string): string => `receipts:${carrierId}`;
