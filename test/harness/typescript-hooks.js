/**
 * Node's module hooks for run-typescript.js. They resolve a relative `.js` import to the `.ts` file of that name,
 * compile it with SWC, and define `__dirname`, which the tests use because Jest runs them as CommonJS.
 */
import { existsSync, readFileSync } from 'node:fs';
import { transformSync } from '@swc/core';

export function resolve(specifier, context, next) {
  const source = /^\..*\.js$/.test(specifier) && new URL(specifier.replace(/js$/, 'ts'), context.parentURL);
  return next(source && existsSync(source) ? source.href : specifier, context);
}

export function load(url, context, next) {
  if (!url.endsWith('.ts')) return next(url, context);
  const jsc = {
    target: 'es2023',
    parser: { syntax: 'typescript' },
    transform: { useDefineForClassFields: false },
  };
  const { code } = transformSync(readFileSync(new URL(url), 'utf8'), { jsc });
  return { format: 'module', source: `const __dirname = import.meta.dirname; ${code}`, shortCircuit: true };
}
