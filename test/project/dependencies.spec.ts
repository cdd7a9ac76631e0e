import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { minVersion, satisfies } from 'semver';

interface LockedPackage {
  version: string;
  deprecated?: string;
  engines?: { node?: string };
}

const readJson = (path: string) => JSON.parse(readFileSync(join(__dirname, '../..', path), 'utf8'));

const OLDEST_NODE = '20.19.0';

/**
 * The first `npm start` installs the lock file, and npm prints a warning for each package that fails a test here.
 * Choose another version or another package. For an indirect dependency, add to `overrides` in package.json.
 */
describe('the packages in package-lock.json', () => {
  const packages = Object.entries<LockedPackage>(readJson('package-lock.json').packages);

  it('are checked against the oldest Node that package.json allows', () => {
    expect(minVersion(readJson('package.json').engines.node)?.version).toBe(OLDEST_NODE);
  });

  it(`all support Node ${OLDEST_NODE}`, () => {
    const unsupported = packages
      .filter(([, { engines }]) => !satisfies(OLDEST_NODE, engines?.node ?? '*'))
      .map(([path, { version, engines }]) => `${path}@${version} needs Node ${engines?.node}`);
    expect(unsupported).toEqual([]);
  });

  it('include none that is deprecated', () => {
    const deprecated = packages
      .filter(([, locked]) => locked.deprecated)
      .map(([path, locked]) => `${path}@${locked.version}: ${locked.deprecated}`);
    expect(deprecated).toEqual([]);
  });
});
