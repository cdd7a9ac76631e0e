import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException, Logger } from '@nestjs/common';
import type { Request, Response } from 'express';
import { isDatabaseUnavailable, isDeadlock } from '../database/database-errors.js';
import { describeError } from '../errors/describe-error.js';
import { DomainError, InvalidInputError, NotFoundError } from '../errors/domain-error.js';
import { type ErrorFormat, NATIVE_ERROR_FORMAT } from './error-format.js';
import { requestIdOf } from './request-context.js';

export const databaseUnavailableError = (): DomainError =>
  new DomainError(503, 'database_unavailable', 'The database is unavailable', { retryAfterSeconds: 2 });

/**
 * The global exception filter. It turns whatever was thrown into a `DomainError`, and replies in the error format of
 * the request's surface. An unexpected error is logged with the request's id, and the caller gets a bare 500.
 */
@Catch()
export class ErrorFilter implements ExceptionFilter {
  private readonly logger = new Logger(ErrorFilter.name);

  constructor(private readonly formatOf: (request: Request) => ErrorFormat = () => NATIVE_ERROR_FORMAT) {}

  catch(thrown: unknown, host: ArgumentsHost): void {
    const request = host.switchToHttp().getRequest<Request>();
    const response = host.switchToHttp().getResponse<Response>();
    const requestId = requestIdOf(response);
    const error = asDomainError(thrown);
    if (error.status === 500) this.logger.error({ msg: describeError(thrown, { stack: true }), requestId });
    // Part of a reply has been sent. Cutting the connection is the only way left to show that it is incomplete.
    if (response.headersSent) {
      response.destroy();
      return;
    }

    const { retryAfterSeconds, details } = error.extras;
    response.setHeader('X-Error-Code', error.code);
    if (retryAfterSeconds !== undefined) response.setHeader('Retry-After', retryAfterSeconds);
    // The field's name may come from the caller, so only a harmless one is copied into a header.
    if (/^[\w.-]{1,100}$/.test(String(details?.field ?? '')))
      response.setHeader('X-Error-Field', details?.field ?? '');
    const [path = ''] = request.originalUrl.split('?');
    const reply = this.formatOf(request).toReply(error, { requestId, path, request });
    const { status = error.status, contentType = 'application/json', headers = {}, body } = reply;
    response.status(status).set(headers).type(contentType).send(body);
  }
}

function asDomainError(thrown: unknown): DomainError {
  if (thrown instanceof DomainError) return thrown;
  if (isDatabaseUnavailable(thrown) || isDeadlock(thrown)) return databaseUnavailableError();
  if (!(thrown instanceof HttpException) || thrown.getStatus() >= 500) {
    return new DomainError(500, 'internal_error', 'Internal server error');
  }
  if (thrown.getStatus() === 404) return new NotFoundError('Route');
  if (thrown.getStatus() === 400) return new InvalidInputError(thrown.message);
  return new DomainError(thrown.getStatus(), 'invalid_request', thrown.message);
}
