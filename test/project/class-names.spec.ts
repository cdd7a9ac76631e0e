import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(__dirname, '../..');

/**
 * Matches a class declaration or a named class expression, as Prettier lays them out. The TypeScript parser would
 * take seconds to do the same.
 */
const NAMED_CLASS = /(?:^ *(?:export |default |abstract )*|(?:=>?|return) )class (?!extends\b)(\w+)/gm;

const findClassNames = (source: string) => [...source.matchAll(NAMED_CLASS)].map(([, name]) => name);

function listSourceFiles(folder: string): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory())
      return ['node_modules', 'dist'].includes(entry.name) ? [] : listSourceFiles(path);
    return /\.[jt]sx?$/.test(entry.name) ? [path] : [];
  });
}

describe('class names', () => {
  it('are unique across apps, libs and tests, so that a search for one finds one class', () => {
    const filesByName = new Map<string, string[]>();
    for (const file of ['apps', 'libs', 'test'].flatMap(listSourceFiles)) {
      for (const name of findClassNames(readFileSync(join(root, file), 'utf8'))) {
        filesByName.set(name, [...(filesByName.get(name) ?? []), file]);
      }
    }

    expect(filesByName.get('ApiModule')).toBeDefined();
    expect(Object.fromEntries([...filesByName].filter(([, files]) => files.length > 1))).toEqual({});
  });
});
