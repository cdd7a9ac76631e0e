import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse as parseEnv } from 'dotenv';
import { parse as parseYaml } from 'yaml';
import { loadSettings } from '#platform';

const root = join(__dirname, '../..');
const read = (path: string) => readFileSync(join(root, path), 'utf8');

/** Returns the name of every environment variable that `loadSettings` reads. */
function settingNames() {
  const names = new Set<string>();
  loadSettings(new Proxy({}, { get: (_, name: string) => void names.add(name) }));
  return [...names].sort();
}

describe('.env.example', () => {
  const example = read('.env.example');
  const uncommented = parseEnv(example.replace(/^# (?=[A-Z_]+=)/gm, ''));

  it('lists every setting, and no other', () => {
    expect(Object.keys(uncommented).sort()).toEqual(settingNames());
  });

  it('shows the real defaults, and sets nothing until it is edited', () => {
    expect(loadSettings(uncommented)).toEqual(loadSettings({}));
    expect(parseEnv(example)).toEqual({});
  });
});

describe('docker-compose.yml', () => {
  const text = read('docker-compose.yml');
  const { services } = parseYaml(text, { merge: true });

  it('has the four services, each with a health check, and publishes only the API, on loopback', () => {
    expect(Object.keys(services)).toEqual(['api', 'worker', 'postgres', 'redis']);
    for (const [name, { healthcheck, ports }] of Object.entries<Record<string, unknown>>(services)) {
      expect(healthcheck).toHaveProperty('test');
      expect(ports).toEqual(name === 'api' ? [expect.stringMatching(/^127\.0\.0\.1:/)] : undefined);
    }
  });

  it('has no default for any secret', () => {
    const uses = [...text.matchAll(/\$\{(\w*(?:KEY|PASSWORD|SECRET)\w*)(..)?/g)];
    expect(new Set(uses.map(([, name]) => name))).toEqual(
      new Set(['SECRET_KEY', 'POSTGRES_PASSWORD', 'REDIS_PASSWORD']),
    );
    expect(uses.filter(([, , operator]) => operator !== ':?')).toEqual([]);
  });

  it.each(['api', 'worker'])(
    'gives %s its command, valid settings, and a check on a port that it opens',
    (name) => {
      const { command, environment, healthcheck } = services[name];
      const filled = JSON.parse(JSON.stringify(environment).replace(/\$\{[^}]*}/g, 'a'.repeat(32)));
      const settings = loadSettings(filled);
      expect(command).toEqual([name]);
      expect(settingNames()).toEqual(expect.arrayContaining(Object.keys(environment)));
      expect(settings).toMatchObject({ production: true, host: '0.0.0.0' });
      expect([settings.databaseUrl, settings.redisUrl].map((url) => new URL(url!).hostname)).toEqual([
        'postgres',
        'redis',
      ]);
      expect(healthcheck.test.at(-1)).toContain(
        `:${name === 'api' ? settings.port : settings.workerMetricsPort}/`,
      );
    },
  );
});

describe('the Dockerfile', () => {
  const dockerfile = read('Dockerfile');

  it('runs the command of the package as an ordinary user', () => {
    const lastStage = dockerfile.split(/^FROM /m).at(-1)!;
    expect(lastStage.match(/^USER .*/gm)).toEqual(['USER node']);
    expect(lastStage).toContain(JSON.parse(read('package.json')).bin.postern);
    expect(lastStage).toMatch(/^ENTRYPOINT \["postern"\]$/m);
  });

  it('copies only paths that exist and that .dockerignore admits, and it admits no secret', () => {
    const [first, ...rules] = read('.dockerignore').match(/^[^#\n].*/gm)!;
    const letIn = rules.filter((rule) => rule.startsWith('!')).map((rule) => rule.slice(1));
    expect(first).toBe('*');
    expect(letIn.filter((path) => !existsSync(join(root, path)) || /^\.(env|postern)$/.test(path))).toEqual(
      [],
    );
    const copied = [...dockerfile.matchAll(/^COPY (?!--from)(.*) \S+$/gm)].flatMap(([, paths]) =>
      paths.split(' '),
    );
    expect([...letIn, '.']).toEqual(expect.arrayContaining(copied));
  });
});

describe('package-lock.json', () => {
  const lock = read('package-lock.json');

  it('names no registry', () => {
    expect(lock).not.toContain('"resolved"');
  });

  it('has the dependencies of package.json', () => {
    const [wanted, locked] = [JSON.parse(read('package.json')), JSON.parse(lock).packages['']];
    for (const kind of ['dependencies', 'optionalDependencies', 'devDependencies']) {
      expect(locked[kind]).toEqual(wanted[kind]);
    }
  });
});

describe('nest-cli.json', () => {
  it('lists every app and lib of the server, each with an entry file that exists', () => {
    const projects = Object.values<Record<string, string>>(JSON.parse(read('nest-cli.json')).projects);
    const folders = ['apps', 'libs'].flatMap((parent) =>
      readdirSync(join(root, parent)).map((name) => `${parent}/${name}`),
    );
    expect([...projects.map((project) => project.root), 'apps/client', 'apps/console'].sort()).toEqual(
      folders.sort(),
    );
    const entries = projects.map(({ sourceRoot, entryFile }) => `${sourceRoot}/${entryFile}.ts`);
    expect(entries.filter((path) => !existsSync(join(root, path)))).toEqual([]);
  });
});
