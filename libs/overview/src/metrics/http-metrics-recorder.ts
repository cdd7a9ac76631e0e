import type { Server } from 'node:http';
import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import { MetricsRegistry, routeOf, SECOND } from '#platform';

/** Times requests on the server itself, so that those that no guard or route takes are counted too. */
@Injectable()
export class HttpMetricsRecorder {
  private readonly latency;

  constructor(metrics: MetricsRegistry) {
    this.latency = metrics.latency('postern_http_request_seconds', 'HTTP requests, by route pattern.', [
      'method',
      'route',
      'status',
    ]);
  }

  observe(http: Server): void {
    http.prependListener('request', (request, response) => {
      const startedAt = performance.now();
      response.on('finish', () => {
        const labels = {
          method: request.method,
          route: routeOf(request as Request),
          status: response.statusCode,
        };
        this.latency.observe(labels, (performance.now() - startedAt) / SECOND);
      });
    });
  }
}
