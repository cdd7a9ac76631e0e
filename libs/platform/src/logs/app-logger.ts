import type { LoggerService } from '@nestjs/common';
import { destination, type DestinationStream, type Level, type Logger, pino, stdTimeFunctions } from 'pino';
import type { Settings } from '../config/settings.js';
import { describeError } from '../errors/describe-error.js';

/** Nest logs its start-up under these contexts. That is noise unless something is wrong, so it is logged at `debug`. */
const NEST_CONTEXTS = /^(NestFactory|InstanceLoader|RoutesResolver|RouterExplorer|NestApplication)$/;

/**
 * Sends the output of Nest's `Logger` to pino: JSON in production, and readable lines otherwise. A log message may
 * be a string, or an object of fields with a `msg`.
 */
export class AppLogger implements LoggerService {
  private readonly pino: Logger;

  constructor({ production, logLevel }: Settings) {
    // Writing is asynchronous, so under load the lines that pile up behind one write go out together in the next.
    const output = destination({ sync: false });
    this.pino = pino(
      { level: logLevel, timestamp: stdTimeFunctions.isoTime, formatters: { level: (level) => ({ level }) } },
      production ? output : toReadableLines(output),
    );
  }

  debug(message: unknown, ...rest: unknown[]): void {
    this.write('debug', message, rest);
  }

  log(message: unknown, ...rest: unknown[]): void {
    this.write(NEST_CONTEXTS.test(String(rest.at(-1))) ? 'debug' : 'info', message, rest);
  }

  warn(message: unknown, ...rest: unknown[]): void {
    this.write('warn', message, rest);
  }

  error(message: unknown, ...rest: unknown[]): void {
    // Nest logs a failed start and then throws it. The command prints what is thrown, so this copy is dropped.
    if (rest.at(-1) !== 'ExceptionHandler') this.write('error', message, rest);
  }

  private write(level: Level, message: unknown, rest: unknown[]): void {
    const context = rest.at(-1);
    if (message instanceof Error) this.pino[level]({ context }, describeError(message, { stack: true }));
    else if (typeof message === 'string') this.pino[level]({ context }, message);
    else this.pino[level](message);
  }
}

function toReadableLines(output: DestinationStream): DestinationStream {
  return {
    write(json) {
      const { time, level, msg, pid, hostname, context, ...fields } = JSON.parse(json) as Record<
        string,
        string
      >;
      const facts = Object.entries(fields).map(([name, value]) => `${name}=${value}`);
      output.write(`${[time?.slice(11, 23), level?.padEnd(5), msg, ...facts].join(' ')}\n`);
    },
  };
}
