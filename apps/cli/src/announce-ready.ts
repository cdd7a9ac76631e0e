import { AppLogger } from '#platform';
import type { Installation } from './installation.js';

/**
 * Prints that the process is ready, whatever LOG_LEVEL is. `secrets` are the lines with the credentials of a first
 * start. They are meant for a person, so in production they go to standard error and never into the JSON log.
 */
export function announceReady(
  { settings, databaseOwnerPid }: Installation,
  roles: { api: boolean },
  secrets: string[],
): void {
  const { publicUrl, production, smppPort } = settings;
  const ready = roles.api ? `Postern is ready at ${publicUrl}` : 'The Postern worker is ready';
  const notes = [
    databaseOwnerPid &&
      `The embedded database belongs to process ${databaseOwnerPid}, and stops when that process does.`,
    roles.api && `Console:        ${publicUrl}/console`,
    roles.api && `API reference:  ${publicUrl}/docs`,
    roles.api && smppPort && `SMPP port:      ${smppPort}`,
  ].filter((note) => typeof note === 'string');

  if (!production) return console.log([...secrets, ...notes, ready].join('\n'));
  if (secrets.length > 0) console.error(secrets.join('\n'));
  const logger = new AppLogger({ ...settings, logLevel: 'info' });
  for (const line of [...notes, ready]) logger.log(line.replace(/ +/g, ' '), 'Postern');
}
