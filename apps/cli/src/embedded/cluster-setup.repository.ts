import { type PostgresRuntime, runProgram } from './program.js';

/** A failed statement stops the run, and is kept out of the output, because it may hold the password. */
const SINGLE_USER_ARGS = [
  '--single',
  '-c',
  'exit_on_error=on',
  '-c',
  'log_min_error_statement=panic',
  'postgres',
];

/** Runs the first SQL on a new cluster. No server is up yet, so it is piped into PostgreSQL's single-user mode. */
export class ClusterSetupRepository {
  constructor(
    private readonly runtime: PostgresRuntime,
    private readonly cluster: string,
  ) {}

  /** The password is written into the statement unescaped, so it must be hexadecimal. */
  async setPasswordAndCreateDatabase(password: string): Promise<void> {
    const statements = `ALTER ROLE postern PASSWORD '${password}'\nCREATE DATABASE postern\n`;
    await runProgram(
      this.runtime,
      { program: 'postgres', args: SINGLE_USER_ARGS, cluster: this.cluster },
      statements,
    );
  }
}
