import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { loadSettings } from './load-settings.js';

function load(environment) {
  const warnings = [];
  return { settings: loadSettings(environment, (warning) => warnings.push(warning)), warnings };
}

test.each([
  ['~/postern', join(homedir(), 'postern')],
  ['~', homedir()],
  ['$HOME/postern', join(homedir(), 'postern')],
  ['${HOME}/postern', join(homedir(), 'postern')],
  ['data/~old', resolve('data/~old')],
])('DATA_DIR=%s is %s', (DATA_DIR, folder) => {
  expect(load({ DATA_DIR }).settings.dataDir).toBe(folder);
});

test.each([
  ['DATABSE_URL', 'DATABASE_URL'],
  ['database_url', 'DATABASE_URL'],
  ['PUBLICURL', 'PUBLIC_URL'],
  ['SECRET_KYE', 'SECRET_KEY'],
  ['POSTERN_PORT', 'PORT'],
])('%s gets a warning that names %s, and not its value', (name, meant) => {
  const { warnings } = load({ [name]: 'hunter2' });
  expect(warnings).toEqual([expect.stringContaining(`Did you mean ${meant}?`)]);
  expect(warnings[0]).not.toContain('hunter2');
});

test("a shell's own variables get no warning", () => {
  const names = [
    'HOME',
    'PATH',
    'PWD',
    'HOSTNAME',
    'LANG',
    'TERM',
    'USER',
    'SHELL',
    'NODE_OPTIONS',
    'PGPORT',
    'npm_config_loglevel',
  ];
  expect(load(Object.fromEntries(names.map((name) => [name, 'x']))).warnings).toEqual([]);
});
