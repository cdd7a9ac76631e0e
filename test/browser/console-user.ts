import { readFileSync } from 'node:fs';
import type { AxeResults } from 'axe-core';
import type { Browser, Locator, Page } from 'playwright-core';
import { eventually } from '../harness/index.js';

const AXE = readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8');

export const DEVICES = {
  desktop: { viewport: { width: 1360, height: 900 }, colorScheme: 'light' },
  phone: { viewport: { width: 390, height: 844 }, colorScheme: 'dark' },
} as const;

type Device = (typeof DEVICES)[keyof typeof DEVICES];

/**
 * One person using the console, in a browser session of their own. It finds elements by role and label, as a screen
 * reader does, and records the browser's errors and any request to another host.
 */
export class ConsoleUser {
  private browserErrors: string[] = [];

  private constructor(
    readonly page: Page,
    private readonly origin: string,
  ) {
    const context = page.context();
    context.on('console', (entry) => {
      if (entry.type() === 'error') this.browserErrors.push(`${entry.text()} at ${entry.location().url}`);
    });
    context.on('weberror', (thrown) => this.browserErrors.push(String(thrown.error())));
    context.on('request', (request) => {
      const url = request.url();
      if (/^http/.test(url) && !url.startsWith(origin))
        this.browserErrors.push(`Asked another host for ${url}`);
    });
  }

  static async create(browser: Browser, origin: string) {
    const context = await browser.newContext({
      baseURL: origin,
      ...DEVICES.desktop,
      reducedMotion: 'reduce',
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    context.setDefaultTimeout(20_000);

    return new ConsoleUser(await context.newPage(), origin);
  }

  /** Returns the errors that the browser has reported since the last call, and forgets them. */
  takeBrowserErrors(): string[] {
    const taken = this.browserErrors;
    this.browserErrors = [];
    return taken.map((error) => error.replaceAll(this.origin, ''));
  }

  get dialog(): Locator {
    return this.page.getByRole('dialog');
  }

  get main(): Locator {
    return this.page.getByRole('main');
  }

  /** Loads a screen by its address, and waits for its data. */
  async open(path: string) {
    await this.page.goto(`/console${path}`);
    await this.waitUntilLoaded();
  }

  /** Gives the open page another screen size and colour scheme, and waits until the console has followed. */
  async switchDevice({ viewport, colorScheme }: Device) {
    await this.page.setViewportSize(viewport);
    await this.page.emulateMedia({ colorScheme });
    const scheme = 'document.documentElement.dataset.mantineColorScheme';
    await this.until(`innerWidth === ${viewport.width} && ${scheme} === '${colorScheme}'`);
    // Charts and tabs measure themselves in one frame, and draw at the new size in the next.
    await this.page.evaluate(
      'new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))',
    );
  }

  async navigateTo(destination: string) {
    await this.page
      .getByRole('navigation', { name: 'Main' })
      .getByRole('link', { name: destination })
      .click();
    await this.page.getByRole('heading', { level: 1, name: destination, exact: true }).waitFor();
  }

  async waitUntilLoaded() {
    await this.page.getByRole('heading', { level: 1 }).waitFor();
    await this.until(`!document.querySelector('[aria-label=Loading]')`);
  }

  /**
   * Polls until an expression is true in the page. Playwright's `waitForFunction` uses eval, which the page's
   * Content-Security-Policy refuses.
   */
  private until(condition: string) {
    return eventually(async () => expect(await this.page.evaluate(condition)).toBe(true));
  }

  /** Returns where to look for a control: in the dialog while one is open, and otherwise in the whole page. */
  private async searchRoot(): Promise<Locator> {
    return (await this.dialog.count()) > 0 ? this.dialog : this.page.locator('body');
  }

  async pressButton(name: string) {
    await (await this.searchRoot()).getByRole('button', { name, exact: true }).click();
  }

  /** Presses a button that opens a dialog. */
  async openDialog(name: string) {
    await this.dialog.waitFor({ state: 'detached' });
    await this.pressButton(name);
    await this.dialog.waitFor();
  }

  async followLink(name: string) {
    await this.main.getByRole('link', { name, exact: true }).first().click();
  }

  async chooseFromMenu(menu: string, item: string) {
    await this.dialog.waitFor({ state: 'detached' });
    await this.pressButton(menu);
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  async field(label: string): Promise<Locator> {
    const searchRoot = await this.searchRoot();
    return searchRoot
      .getByLabel(new RegExp(`^${label}( \\*)?$`))
      .and(searchRoot.locator('input, textarea, select'));
  }

  async fill(fields: Record<string, string>) {
    for (const [label, value] of Object.entries(fields)) await (await this.field(label)).fill(value);
  }

  async waitForText(text: string | RegExp) {
    await this.page.getByText(text, { exact: true }).filter({ visible: true }).first().waitFor();
  }

  async waitForValue(label: string, value: string) {
    await eventually(async () => expect(await (await this.field(label)).inputValue()).toBe(value));
  }

  /** Copies every secret in the dialog that shows them once, and closes it. */
  async takeSecrets(): Promise<string[]> {
    await this.dialog.getByRole('button', { name: 'Done' }).waitFor();
    const secrets: string[] = [];
    for (const button of await this.dialog.getByRole('button', { name: /^Copy/ }).all()) {
      await button.click();
      secrets.push(await this.page.evaluate<string>('navigator.clipboard.readText()'));
    }
    await this.pressButton('Done');
    await this.dialog.waitFor({ state: 'detached' });
    return secrets;
  }

  async signIn(email: string, password: string) {
    await this.fill({ Email: email, Password: password });
    await this.pressButton('Sign in');
  }

  /**
   * Lists axe's serious and critical accessibility findings for what is on show, and says if the page scrolls sideways.
   */
  async findFlaws(): Promise<string[]> {
    await this.waitUntilLoaded();
    await this.until(`document.getAnimations().every((each) => each.playState !== 'running')`);
    // axe is large, so it is loaded only into pages that are checked. The Content-Security-Policy refuses a script tag.
    if (await this.page.evaluate(`typeof axe === 'undefined'`))
      await this.page.evaluate(`${AXE}\n;undefined`);
    const { violations } = await this.page.evaluate<AxeResults>(`axe.run({ resultTypes: ['violations'] })`);
    const overflows = await this.page.evaluate('document.documentElement.scrollWidth > innerWidth');
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`))
      .concat(overflows ? ['scrolls sideways'] : [])
      .map((flaw) => `${this.page.url().replace(this.origin, '')} ${flaw}`);
  }
}
