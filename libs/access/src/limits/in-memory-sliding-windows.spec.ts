import fc from 'fast-check';
import { InMemorySlidingWindows } from './in-memory-sliding-windows.js';

it('allows a hit exactly when fewer than the limit were allowed within the window', () => {
  const gaps = fc.array(fc.integer({ min: 0, max: 40_000 }), { maxLength: 60 });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 6 }), gaps, (limit, pauses) => {
      const windows = new InMemorySlidingWindows();
      const allowedAt: number[] = [];
      let now = 1;
      for (const pause of pauses) {
        now += pause;
        const recent = allowedAt.filter((time) => time > now - 60_000);
        const hit = windows.hit('key', limit, 60_000, now);
        expect(hit.allowed).toBe(recent.length < limit);
        if (hit.allowed) allowedAt.push(now);
        else expect(hit.freesInMs).toBe(recent[0] + 60_000 - now);
      }
    }),
    { seed: 7 },
  );
});
