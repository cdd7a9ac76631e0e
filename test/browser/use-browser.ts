import type { Browser } from 'playwright-core';
import type { Gateway } from '../harness/index.js';
import { launchChromium } from './chromium.js';
import { Visitor } from './visitor.js';

/** A Chromium for the enclosing file. An error in any visitor's console that a test has not taken fails it. */
export function useBrowser(gateway: Gateway) {
  const visitors: Visitor[] = [];
  let browser: Browser | undefined;
  beforeAll(async () => void (browser = await launchChromium()));
  afterEach(() => expect(visitors.flatMap((visitor) => visitor.takeComplaints())).toEqual([]));
  afterAll(() => browser?.close());

  return async function arrive() {
    const visitor = await Visitor.arrive(browser!, gateway.url);
    visitors.push(visitor);
    return visitor;
  };
}
