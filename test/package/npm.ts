import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

export const CHECKOUT = join(__dirname, '../..');

/**
 * The environment for npm. It leaves out what an outer `npm run` passes down about this project, and keeps the registry
 * and its credentials.
 */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(config_(local_)?prefix|package_|lifecycle_)/.test(name),
  ),
);

const npm = async (cwd: string, ...args: string[]) =>
  (await promisify(execFile)('npm', args, { cwd, env, maxBuffer: Infinity })).stdout;

/** Packs the package at `source`, installs the tarball in `folder`, and returns the paths that the tarball holds. */
export async function packAndInstall(
  source: string,
  folder: string,
  ...packFlags: string[]
): Promise<string[]> {
  const [packed] = JSON.parse(
    await npm(source, 'pack', '--json', '--pack-destination', folder, ...packFlags),
  );
  writeFileSync(join(folder, 'package.json'), '{}');
  await npm(folder, 'install', '--ignore-scripts', '--prefer-offline', '--no-audit', `./${packed.filename}`);
  return packed.files.map(({ path }) => path);
}
