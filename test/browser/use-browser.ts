import type { Browser } from 'playwright-core';
import type { BaseGateway } from '../harness/index.js';
import { launchChromium } from './chromium.js';
import { ConsoleUser } from './console-user.js';

/**
 * Launches Chromium for the enclosing file, and returns a function that opens a new browser session. An error in any
 * session's browser console fails the test, unless the test has taken it with `takeBrowserErrors`.
 */
export function useBrowser(gateway: BaseGateway) {
  const users: ConsoleUser[] = [];
  let browser: Browser | undefined;
  beforeAll(async () => void (browser = await launchChromium()));
  afterEach(() => expect(users.flatMap((user) => user.takeBrowserErrors())).toEqual([]));
  afterAll(() => browser?.close());

  return async function newBrowserSession() {
    const user = await ConsoleUser.create(browser!, gateway.url);
    users.push(user);
    return user;
  };
}
