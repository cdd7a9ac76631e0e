/**
 * Declares the commands of `postern`. Each imports its code only when it runs, so that `--help` and `--version`
 * answer at once.
 */
import { createRequire } from 'node:module';
import { Command } from 'commander';

const { version } = createRequire(import.meta.url)('../../../../package.json') as { version: string };

const serve = (roles: { api: boolean; worker: boolean }) => async () =>
  (await import('./commands/serve.js')).serve(roles);

export const program = new Command('postern')
  .description(
    'A self-hosted, multi-tenant SMS gateway. Settings come from the environment and from ./.env; ' +
      '.env.example lists them.',
  )
  .version(version)
  .showHelpAfterError('Run postern --help for the commands.');

program.commandsGroup('Running:');
program
  .command('start')
  .description('run everything in one process: the API, the workers and, without DATABASE_URL, the database')
  .action(serve({ api: true, worker: true }));
program
  .command('api')
  .description('run the HTTP, WebSocket and SMPP listeners alone')
  .action(serve({ api: true, worker: false }));
program
  .command('worker')
  .description('run the workers alone: sending, webhooks and periodic tasks')
  .action(serve({ api: false, worker: true }));

program.commandsGroup('Restoring access:');
program
  .command('admin-key')
  .description('print a new admin key; the keys that exist go on working')
  .action(async () => (await import('./commands/admin-key.js')).printAdminKey());
program
  .command('operator')
  .description(
    'create or reactivate an operator, clear their password and 2FA, and print a link that sets their password',
  )
  .argument('<email>', 'the address that they log in with')
  .action(async (email: string) => (await import('./commands/operator.js')).printOperatorLink(email));

program.commandsGroup('Looking after the data:');
program
  .command('migrate')
  .description('bring the database up to this version and exit; every start does the same')
  .action(async () => (await import('./commands/migrate.js')).migrate());
program
  .command('backup')
  .description('write all data to one file, while the gateway runs or not')
  .argument('<file>', 'a file that does not exist yet, or - for standard output')
  .action(async (file: string) => (await import('./commands/backup.js')).backup(file));
program
  .command('restore')
  .description('load a backup into a new database, embedded or at DATABASE_URL')
  .argument('<file>', 'what postern backup wrote, or - for standard input')
  .action(async (file: string) => (await import('./commands/restore.js')).restore(file));
program
  .command('change-secret-key')
  .description('encrypt the stored secrets under NEW_SECRET_KEY; stop the gateway first')
  .addHelpText(
    'after',
    '\nWhere the key is kept in DATA_DIR, leave NEW_SECRET_KEY unset to have one generated.',
  )
  .action(async () => (await import('./commands/change-secret-key.js')).changeKey());
