import { availableParallelism } from 'node:os';

const typescript = {
  testEnvironment: 'node',
  transform: {
    '\\.[jt]s$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2023',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
        },
        module: { type: 'commonjs' },
      },
    ],
  },
  // These packages ship only ES modules, which Jest loads once they are compiled to CommonJS.
  transformIgnorePatterns: ['/node_modules/(?!@nestjs/|jose/|openid-client/|oauth4webapi/)'],
  moduleNameMapper: { '^#([a-z-]+)$': '<rootDir>/libs/$1/src/index.ts', '^(\\.{1,2}/.*)\\.js$': '$1' },
  modulePathIgnorePatterns: ['<rootDir>/dist/', '<rootDir>/.postern/'],
};

/** A suite that drives the built gateway, with one embedded PostgreSQL server for all its files. */
const againstGateway = (displayName, folder, globals = {}) => ({
  ...typescript,
  displayName,
  globals,
  testMatch: [`<rootDir>/test/${folder}/**/*.e2e-spec.ts`],
  globalSetup: '<rootDir>/test/harness/global-setup.ts',
  globalTeardown: '<rootDir>/test/harness/global-teardown.ts',
});

/** These check validation, an identity provider and our simulators, and so show nothing new on a second backend. */
const BEFORE_ANY_QUEUE = ['every-route/bad-requests', 'people/sso', 'carriers/simulators'];

export default {
  testTimeout: 60_000,
  // A test mostly waits for its gateway, so there are more workers than cores. The shared database sets the cap.
  maxWorkers: Math.min(availableParallelism() + 1, 4),
  projects: [
    { ...typescript, displayName: 'unit', testMatch: ['<rootDir>/{apps,libs,test/project}/**/*.spec.ts'] },
    againstGateway('e2e', 'e2e'),
    {
      ...againstGateway('redis', '{e2e,redis}', { QUEUE_BACKEND: 'redis' }),
      testPathIgnorePatterns: BEFORE_ANY_QUEUE,
    },
    againstGateway('cli', 'cli'),
    { ...typescript, displayName: 'package', testMatch: ['<rootDir>/test/package/**/*.e2e-spec.ts'] },
    againstGateway('kannel', 'kannel'),
    againstGateway('browser', 'browser'),
    againstGateway('faults', 'faults', { QUEUE_BACKEND: 'redis' }),
  ],
};
