import { type ArgumentsHost, Catch } from '@nestjs/common';
import type { Request, Response } from 'express';
import { DomainError, ErrorFilter } from '#platform';
import { sendNotConnected } from './connect-pages.js';

/** Shows an error of the connect flow as a page to a browser, and as the usual JSON to any other client. */
@Catch(DomainError)
export class RingCentralConnectErrorFilter extends ErrorFilter {
  override catch(error: DomainError, host: ArgumentsHost): void {
    const request = host.switchToHttp().getRequest<Request>();
    if (request.query.format === 'json' || request.accepts(['json', 'html']) !== 'html') {
      super.catch(error, host);
      return;
    }
    const response = host.switchToHttp().getResponse<Response>().status(error.status);
    sendNotConnected(response, error.message);
  }
}
