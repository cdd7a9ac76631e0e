import { availableParallelism } from 'node:os';

/** Compiles with SWC, which strips types and does not check them. */
const swcTransform = (moduleOptions = {}) => ({
  '\\.[jt]s$': [
    '@swc/jest',
    {
      jsc: {
        target: 'es2023',
        parser: { syntax: 'typescript', decorators: true },
        transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
      },
      module: { type: 'commonjs', ...moduleOptions },
    },
  ],
});

/** These packages ship only ES modules, which Jest loads once they are compiled to CommonJS. */
const ES_MODULE_PACKAGES = [
  '@nestjs',
  'jose',
  'openid-client',
  'oauth4webapi',
  // Vonage's SDK needs the rest.
  '@vonage/[^/]+/node_modules',
  'node-fetch/src',
  'data-uri-to-buffer',
  'fetch-blob',
  'formdata-polyfill',
  'uuid',
];

const typescriptProject = {
  testEnvironment: 'node',
  transform: swcTransform(),
  transformIgnorePatterns: [`/node_modules/(?!(${ES_MODULE_PACKAGES.join('|')})/)`],
  moduleNameMapper: { '^#([a-z-]+)$': '<rootDir>/libs/$1/src/index.ts', '^(\\.{1,2}/.*)\\.js$': '$1' },
  modulePathIgnorePatterns: ['<rootDir>/dist/', '<rootDir>/apps/client/dist/', '<rootDir>/.postern/'],
};

/**
 * Configures a suite that drives the built gateway, with one embedded PostgreSQL server for all its files.
 */
const gatewaySuite = (displayName, folder, globals = {}) => ({
  ...typescriptProject,
  displayName,
  globals,
  testMatch: [`<rootDir>/test/${folder}/**/*.e2e-spec.ts`],
  globalSetup: '<rootDir>/test/harness/global-setup.ts',
  globalTeardown: '<rootDir>/test/harness/global-teardown.ts',
});

/**
 * The Redis suite skips these files, because nothing that they test depends on where the queues are. `npm test` runs
 * them all. The last one puts its queues in PostgreSQL by itself.
 */
const INDEPENDENT_OF_QUEUE_BACKEND = [
  'every-route/bad-requests',
  'access/(apps|delegation)',
  'people/(sso|swift|users)',
  'carriers/(vendor-)?simulators',
  'carriers/(http-conformance|telnyx-plivo)',
  'carriers/carrier-types',
  'compat/.*-requests',
  'e2e/client/',
  'media/(inbound|outbound)',
  'messages/partitions',
  'forgetting/(backup|erasures|redaction)',
  'webhooks/addresses',
  'smpp/dialects',
  'smpp/queue-outage',
];

export default {
  // This only ends a test that hangs. One that starts several processes can take a minute on a busy machine.
  testTimeout: 180_000,
  // A test file keeps about half a core busy, and waits for its gateway's timers the rest of the time. So there are two
  // workers for each core, up to the four that the shared database can serve.
  maxWorkers: Math.min(2 * availableParallelism(), 4),
  testSequencer: './test/harness/slow-first-sequencer.js',
  // The scripts in package.json pick from these with --selectProjects, which takes every word up to the next flag.
  // Each ends in a flag, so that `npm test -- PATTERN` filters by path.
  projects: [
    {
      ...typescriptProject,
      displayName: 'unit',
      // An import is loaded when it is first used, so a test of pure logic does not load Nest through a lib's index.ts.
      transform: swcTransform({ lazy: { patterns: ['.*'] } }),
      setupFiles: ['reflect-metadata'],
      testMatch: ['<rootDir>/{apps,libs,test/project}/**/*.spec.ts'],
    },
    gatewaySuite('e2e', 'e2e'),
    {
      ...gatewaySuite('redis', '{e2e,redis}', { QUEUE_BACKEND: 'redis' }),
      testPathIgnorePatterns: INDEPENDENT_OF_QUEUE_BACKEND,
    },
    gatewaySuite('cli', 'cli'),
    gatewaySuite('package', 'package'),
    gatewaySuite('kannel', 'kannel'),
    gatewaySuite('python', 'python'),
    gatewaySuite('browser', 'browser'),
    gatewaySuite('faults', 'faults', { QUEUE_BACKEND: 'redis' }),
  ],
};
