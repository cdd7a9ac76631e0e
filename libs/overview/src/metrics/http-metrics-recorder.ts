import type { Server } from 'node:http';
import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import { MetricsRegistry, routeOf, SECOND } from '#platform';

/**
 * Measures the duration of every HTTP request. It listens on Node's HTTP server rather than being a Nest
 * interceptor, so that it also counts the requests that a guard refuses or that match no route.
 */
@Injectable()
export class HttpMetricsRecorder {
  private readonly latency;

  constructor(metrics: MetricsRegistry) {
    this.latency = metrics.latencyHistogram(
      'postern_http_request_seconds',
      'HTTP requests, by route pattern.',
      ['method', 'route', 'status'],
    );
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
