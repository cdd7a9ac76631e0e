import { HostRanking } from './host-ranking.js';

const [main, first, second] = ['main', 'first', 'second'].map((host) => ({ host, port: 2775 }));
const MINUTE = 60_000;

let now: number;
let hosts: HostRanking;
beforeEach(() => {
  now = 1000;
  jest.spyOn(performance, 'now').mockImplementation(() => now);
  hosts = new HostRanking([main, first, second]);
});
afterEach(() => jest.restoreAllMocks());

/** Binds and loses sessions, one after the other. */
function lose(host, times: number, othersBoundAt = Infinity) {
  for (let count = 0; count < times; count++) {
    const boundAt = ++now;
    now++;
    hosts.recordShortSession(host, boundAt, othersBoundAt);
  }
}

const waiting = () => [main, first, second].filter((host) => hosts.findWrongLogin(host));

describe('a host that loses its sessions', () => {
  it('is tried last for five minutes after the third, and again if it then loses one more', () => {
    lose(main, 2);
    expect(hosts.inOrder).toEqual([main, first, second]);
    lose(main, 1);
    now += 5 * MINUTE - 1;
    expect(hosts.inOrder).toEqual([first, second, main]);
    now++;
    expect(hosts.inOrder).toEqual([main, first, second]);
    lose(main, 1);
    lose(first, 3);
    expect(hosts.inOrder).toEqual([second, main, first]);
  });

  it('keeps its place if a long session came between them', () => {
    lose(main, 2);
    hosts.recordLongSession(main);
    lose(main, 2);
    expect(hosts.inOrder[0]).toBe(main);
  });

  it('keeps its place if they were lost together', () => {
    const boundAt = now++;
    for (let count = 0; count < 4; count++) hosts.recordShortSession(main, boundAt, Infinity);
    expect(hosts.inOrder[0]).toBe(main);
  });

  it('keeps its place if another session has outlasted them', () => {
    lose(main, 5, now);
    expect(hosts.inOrder[0]).toBe(main);
  });
});

describe('a refused login', () => {
  it('keeps only that backup waiting, for a minute', () => {
    hosts.recordWrongLogin(first, 'refused');
    now += MINUTE - 1;
    expect([waiting(), hosts.loginWaitMs]).toEqual([[first], undefined]);
    now++;
    expect(waiting()).toEqual([]);
  });

  it('at the main host also keeps the backups waiting, unless they have accepted it', () => {
    hosts.recordWrongLogin(main, 'refused');
    expect([waiting(), hosts.loginWaitMs]).toEqual([[main, first, second], MINUTE]);
    hosts.recordLogin(second);
    expect([waiting(), hosts.loginWaitMs]).toEqual([[main, first], undefined]);
  });
});
