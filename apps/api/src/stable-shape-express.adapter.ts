import { createServer, IncomingMessage, ServerResponse } from 'node:http';
import { ExpressAdapter } from '@nestjs/platform-express';
import type { Express } from 'express';
import { toPathAndQuery } from './request-target.js';

/**
 * Nest's Express adapter, made faster. Express replaces the prototype of every request and response. V8 then treats
 * each as an object of a new shape (hidden class), and all of Node's HTTP code slows down. This adapter has Node
 * create them with Express's prototypes in the first place, so the replacement changes nothing.
 */
export class StableShapeExpressAdapter extends ExpressAdapter {
  override initHttpServer(): void {
    const express = this.getInstance<Express>();
    class Request extends IncomingMessage {}
    class Response extends ServerResponse<Request> {}
    express.request = Object.setPrototypeOf(Request.prototype, express.request) as Express['request'];
    express.response = Object.setPrototypeOf(Response.prototype, express.response) as Express['response'];
    const server = createServer(
      { IncomingMessage: Request, ServerResponse: Response },
      (request, response) => {
        request.url = toPathAndQuery(request.url ?? '');
        express(request, response);
      },
    );
    this.setHttpServer(server);
  }
}
