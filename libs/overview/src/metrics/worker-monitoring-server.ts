import { createServer, type ServerResponse } from 'node:http';
import { Injectable, Logger } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { Express } from 'express';
import { describeError, listenOn, ReadinessService, Settings } from '#platform';

const JSON_HEADERS = { 'Content-Type': 'application/json' };
const OK_BODY = '{"status":"ok"}';

/**
 * Gives a worker process, which otherwise has no HTTP port, `/health`, `/ready` and `/metrics` on
 * `WORKER_METRICS_PORT`. Only `/metrics` is passed on to Nest, where the usual guard checks its credential,
 * so no other route of the API can be reached here.
 */
@Injectable()
export class WorkerMonitoringServer {
  private readonly logger = new Logger(WorkerMonitoringServer.name);
  private readonly server = createServer((request, response) => {
    const route = `${request.method} ${request.url?.split('?')[0]}`;
    if (route === 'GET /metrics') this.adapterHost.httpAdapter.getInstance<Express>()(request, response);
    else if (route === 'GET /health') response.writeHead(200, JSON_HEADERS).end(OK_BODY);
    else if (route === 'GET /ready') void this.answerReady(response);
    else response.writeHead(404, JSON_HEADERS).end('{"error":"Route not found"}');
  });

  constructor(
    private readonly adapterHost: HttpAdapterHost,
    private readonly readiness: ReadinessService,
    private readonly settings: Settings,
  ) {}

  /** If the port is in use, the error is only logged: the worker loses its monitoring, but goes on sending. */
  start(): void {
    const { host, workerMetricsPort: port } = this.settings;
    if (port === undefined) return;
    listenOn(this.server, host, port, 'WORKER_METRICS_PORT').catch((error: unknown) =>
      this.logger.error(describeError(error)),
    );
  }

  stop(): Promise<void> {
    return new Promise((resolve) => this.server.close(() => resolve()).closeAllConnections());
  }

  private async answerReady(response: ServerResponse): Promise<void> {
    const refusal = await this.readiness.findProblem();
    if (refusal)
      response.writeHead(refusal.status, JSON_HEADERS).end(JSON.stringify({ error: refusal.message }));
    else response.writeHead(200, JSON_HEADERS).end(OK_BODY);
  }
}
