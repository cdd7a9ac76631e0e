import { execFile } from 'node:child_process';
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { TEXT, useSharedGateway } from '../harness/index.js';
import { CHECKOUT, packAndInstall } from './npm.js';

const TSC = join(CHECKOUT, 'node_modules/@typescript/native/bin/tsc');
const readJson = (path: string) => JSON.parse(readFileSync(join(CHECKOUT, path), 'utf8'));

const SEND = `createPosternClient({ baseUrl: process.env.POSTERN_URL, apiKey: process.env.KEY })
  .POST('/v1/sms/send', { body: ${JSON.stringify(TEXT)} })
  .then(({ data }) => console.log(data.messageId));`;

describe('the client, installed outside the checkout', () => {
  const gateway = useSharedGateway();
  const folder = mkdtempSync(join(tmpdir(), 'postern-client-'));
  let files: string[];

  /** Runs Node in the folder, and resolves with its exit code and output even if it fails. */
  const node = (args: string[], env = {}) =>
    promisify(execFile)(process.execPath, args, { cwd: folder, env }).then(
      ({ stdout, stderr }) => ({ code: 0, stdout, stderr }),
      ({ code, stdout, stderr }) => ({ code, stdout, stderr }),
    );

  beforeAll(async () => {
    // As in a new clone, `npm pack` must build the client by itself.
    rmSync(join(CHECKOUT, 'apps/client/dist'), { recursive: true, force: true });
    files = await packAndInstall(join(CHECKOUT, 'apps/client'), folder);
  }, 600_000);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  it('holds only its build, and brings only the openapi-fetch that the checkout tests', () => {
    expect(
      files.filter((path) => !/^dist\/(esm|cjs)\/[\w.-]+(?<!\.spec)\.(js|d\.ts)$/.test(path)).sort(),
    ).toEqual(['LICENSE', 'README.md', 'dist/cjs/package.json', 'package.json']);
    expect(readdirSync(join(folder, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual([
      'openapi-fetch',
      'openapi-typescript-helpers',
      'postern-client',
    ]);
    expect(readJson('package.json').devDependencies).toMatchObject(
      readJson('apps/client/package.json').dependencies,
    );
  });

  it.each([
    ['send.mjs', "import { createPosternClient } from 'postern-client';"],
    ['send.cjs', "const { createPosternClient } = require('postern-client');"],
  ])('sends a message from %s', async (file, importLine) => {
    const { api, apiKey } = await gateway.tenant();
    writeFileSync(join(folder, file), `${importLine}\n${SEND}`);

    // Without the flag, Node would let `require` load the ES modules, which Jest and older tools cannot.
    const ended = await node(['--no-experimental-require-module', file], {
      POSTERN_URL: gateway.url,
      KEY: apiKey,
    });
    expect(ended).toMatchObject({ code: 0, stderr: '' });
    expect(await api.reaches(ended.stdout.trim(), 'delivered')).toMatchObject(TEXT);
  });

  it.each([
    ['consumer.mts', '--module nodenext'],
    ['consumer.cts', '--module node16'],
    ['consumer.ts', '--module preserve --moduleResolution bundler'],
  ])('gives its types to %s with %s', async (file, flags) => {
    copyFileSync(join(__dirname, 'client-consumer.ts'), join(folder, file));
    const ended = await node([TSC, '--noEmit', '--strict', '--target', 'es2022', ...flags.split(' '), file]);
    expect(ended).toEqual({ code: 0, stdout: '', stderr: '' });
  });
});
