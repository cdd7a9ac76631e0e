import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const ROOT = join(__dirname, '../..');
const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');

const PAGES = ['.', 'docs'].flatMap((folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name)),
);

const LINKS = PAGES.flatMap((page) =>
  [...read(page).matchAll(/\[([^\]]+)\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(
    ([, text, target, anchor]) => ({
      page,
      text,
      path: target ? join(dirname(page), target) : page,
      anchor,
    }),
  ),
);

/** GitHub makes a heading's anchor by dropping its punctuation, and turning each space into a hyphen. */
const anchorsOf = (page: string) =>
  [...read(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every link in the docs leads to a file, and to a heading in it', () => {
  const broken = LINKS.filter(
    ({ path, anchor }) => !existsSync(join(ROOT, path)) || (anchor && !anchorsOf(path).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

test('every class, function and method that the docs link to is declared in the linked file', () => {
  const toCode = LINKS.filter(({ text, path }) => /^`[\w.]+`$/.test(text) && path.endsWith('.ts'));
  const stale = toCode.filter(({ text, path }) => {
    const [name, method] = text.slice(1, -1).split('.');
    const source = read(path);
    const hasName = new RegExp(`^export \\w+ ${name}\\b`, 'm').test(source);
    return !hasName || (method && !new RegExp(`^  (async )?${method}[(<]`, 'm').test(source));
  });
  expect(toCode.length).toBeGreaterThan(0);
  expect(stale).toEqual([]);
});
