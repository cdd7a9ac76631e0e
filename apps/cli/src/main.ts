#!/usr/bin/env node
import module from 'node:module';
import { program } from './program.js';

/**
 * How long the process may linger after its command ends. This lets the last log lines be written, but keeps a
 * socket to a dead server from holding up the exit.
 */
const LINGER_MS = 1000;

// From Node 22 on, this caches compiled code so that later starts are faster.
(module as { enableCompileCache?: () => unknown }).enableCompileCache?.();

try {
  await program.parseAsync();
} catch (error) {
  const { describeError, DomainError, StartError } = await import('#platform');
  const isExpected = error instanceof StartError || error instanceof DomainError;
  console.error(describeError(error, { stack: !isExpected }));
  process.exitCode = 1;
}
setTimeout(() => process.exit(), LINGER_MS).unref();
