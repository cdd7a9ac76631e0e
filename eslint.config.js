import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import importX from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Lowest first. A lib imports only from the layers before its own, so no cycle can form. */
const LAYERS = [
  ['phone', 'keywords'],
  ['platform', 'smpp'],
  ['access'],
  ['audit'],
  ['tenants'],
  ['erasures'],
  ['apps', 'carriers', 'prices'],
  ['users'],
  ['api-keys'],
  ['messages'],
  ['webhooks', 'billing', 'opt-outs', 'realtime', 'smpp-server', 'verifications'],
  ['bulk', 'overview'],
  ['compat'],
  ['extensions'],
  ['api', 'worker'],
];

const restrictImports = (forbidden) => [
  'error',
  {
    paths: [{ name: '@nestjs/common', importNames: ['forwardRef'], message: 'Declare an extension point.' }],
    patterns: [
      { regex: '^\\.\\./.*/src/', message: 'Import another lib by its name, such as #tenants.' },
      ...(forbidden.includes('phone')
        ? []
        : [{ regex: '^libphonenumber', message: 'Only #phone reads numbers.' }]),
      { regex: `^#(${forbidden.join('|')})$`, message: 'A lib imports only from lower layers.' },
    ],
  },
];

const layerRules = LAYERS.flatMap((layer, index) =>
  layer.map((name) => ({
    files: [`{apps,libs}/${name}/src/**/*.ts`],
    rules: { 'no-restricted-imports': restrictImports(LAYERS.slice(index).flat()) },
  })),
);

const IN_A_REPOSITORY = 'A query belongs in a *.repository.ts file, or in a *.sql.ts file beside one.';
const SQL = String.raw`/\b(SELECT|INSERT INTO|DELETE FROM|UPDATE \S+ SET|(CREATE|ALTER|DROP) [A-Z]{4,}|TRUNCATE)\b/`;
const SQL_SYNTAX = [
  `Literal[value=${SQL}]`,
  `TemplateElement[value.raw=${SQL}]`,
  'CallExpression[callee.property.name=/^(query|createQueryBuilder)$/]',
  'CallExpression[callee.name=/^(Raw|deleteInBatches|readPage|InjectRepository)$/]',
  'CallExpression[callee.object.name=/^(tx|manager)$/][callee.property.name!=transaction]',
  'CallExpression[callee.object.property.name=manager][callee.property.name!=transaction]',
].map((selector) => ({ selector, message: IN_A_REPOSITORY }));

export default defineConfig(
  globalIgnores(['dist', 'apps/client/dist', 'coverage', '.postern', '**/*.gen.ts']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['test/**/*.ts', '**/*.spec.ts'], extends: [tseslint.configs.recommended] },
  {
    files: ['{apps,libs}/**/*.{ts,tsx}'],
    ignores: ['**/*.spec.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    rules: {
      eqeqeq: 'error',
      'max-lines': ['error', 300],
      // This rule wrongly reports a constant as unused when only a parameter's decorator uses it.
      'no-useless-assignment': 'off',
      'import-x/no-duplicates': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // DTOs and entities are classes with no methods, so a plain object with their fields will do.
      '@typescript-eslint/no-misused-spread': 'off',
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
    },
  },
  {
    files: ['apps/console/**/*.{ts,tsx}'],
    extends: [reactHooks.configs.flat.recommended],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ['{apps,libs}/**/*.ts'],
    ignores: ['apps/{client,console}/**', '**/*.{repository,sql,spec}.ts', '**/migrations/*.ts'],
    rules: { 'no-restricted-syntax': ['error', ...SQL_SYNTAX] },
  },
  {
    // The client is a package of its own, which also runs in browsers.
    files: ['apps/client/src/**/*.ts'],
    ignores: ['**/*.spec.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [{ regex: '^(?!\\./|openapi-fetch$)', message: 'The client needs only openapi-fetch.' }],
        },
      ],
    },
  },
  { files: ['**/migrations/*.ts'], rules: { 'max-lines': 'off' } },
  layerRules,
);
