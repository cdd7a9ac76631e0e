import { DnsResolver } from './dns-resolver.js';

const FOUND = [{ address: '192.0.2.1', family: 4 }];

describe('DnsResolver', () => {
  let asked: string[];
  let resolver: DnsResolver;
  const resolveAll = (...hosts: string[]) => Promise.allSettled(hosts.map((host) => resolver.resolve(host)));

  beforeEach(() => {
    jest.useFakeTimers();
    asked = [];
    resolver = new DnsResolver((host) => {
      asked.push(host);
      if (!host.startsWith('silent')) return Promise.resolve(FOUND);
      return new Promise((_, reject) => setTimeout(reject, 5000, new Error('EAI_AGAIN')));
    });
  });
  afterEach(() => jest.useRealTimers());

  it('shares a look-up that is under way, and caches no answer', async () => {
    await resolveAll('good.test', 'good.test');
    expect(await resolver.resolve('good.test')).toEqual(FOUND);
    expect(asked).toEqual(['good.test', 'good.test']);
  });

  it('looks up hosts that timed out before one at a time, and other hosts at once', async () => {
    void resolveAll('silent-a.test', 'silent-b.test');
    await jest.advanceTimersByTimeAsync(5000);
    asked = [];

    void resolveAll('silent-a.test', 'silent-b.test', 'good.test');
    await jest.advanceTimersByTimeAsync(4999);
    expect(asked.toSorted()).toEqual(['good.test', 'silent-a.test']);
    await jest.advanceTimersByTimeAsync(1);
    expect(asked).toContain('silent-b.test');
  });
});
