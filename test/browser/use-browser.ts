import type { Browser } from 'playwright-core';
import type { Gateway } from '../harness/index.js';
import { launchChromium } from './chromium.js';
import { Visitor } from './visitor.js';

/**
 * Launches Chromium for the enclosing file, and returns a function that opens a new browser session. An error in any
 * session's browser console fails the test, unless the test has taken it with `takeBrowserErrors`.
 */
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
