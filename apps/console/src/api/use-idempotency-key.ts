import { useRef } from 'react';

/**
 * Returns a function that makes the `Idempotency-Key` header for a request. The key stays the same while the
 * request does (by `===`), so a retry after a lost reply sends nothing twice.
 */
export function useIdempotencyKey(): (request: unknown) => { 'Idempotency-Key': string } {
  const last = useRef<{ request: unknown; key: string }>(undefined);
  return (request) => {
    if (!last.current || last.current.request !== request) {
      // `crypto.randomUUID` is not available on a page served over plain HTTP.
      last.current = { request, key: crypto.getRandomValues(new Uint32Array(4)).join('-') };
    }
    return { 'Idempotency-Key': last.current.key };
  };
}
