import type { NestExpressApplication } from '@nestjs/platform-express';
import type { NextFunction, Request, Response } from 'express';
import { chooseSurface, surfaceOf } from '#access';
import { BULK_UPLOAD_PATH } from '#bulk';
import { CARRIER_OWN_BODY_PATHS } from '#carriers';
import { HttpMetricsRecorder } from '#overview';
import { jsonBody, listenOn, requestContext, Settings } from '#platform';
import { WebSocketListener } from '#realtime';
import { SmppServer } from '#smpp-server';
import { httpsOnly } from './https-only.js';
import { servePages } from './serve-pages.js';
import type { SurfaceRoutingAdapter } from './surface-routing.adapter.js';
import { SURFACES } from './surfaces.js';

const DRAIN_MS = 10_000;
/**
 * This is longer than the idle timeout of common load balancers, so that they close an idle connection before we do.
 */
const KEEP_ALIVE_MS = 65_000;
/** These routes read their own bodies, because they take a larger one or one that is not JSON. */
const OWN_BODY_PATHS = [BULK_UPLOAD_PATH, ...CARRIER_OWN_BODY_PATHS];

/**
 * Runs the network side of an application that holds `ApiModule`. It installs the Express middleware, opens the
 * HTTP, WebSocket and SMPP listeners, and drains them at shutdown. Create it before `app.init()`, so that the
 * middleware comes before the routes.
 */
export class ApiServer {
  private readonly settings: Settings;

  private draining = false;

  constructor(private readonly app: NestExpressApplication) {
    this.settings = app.get(Settings);

    app.set('trust proxy', this.settings.trustProxy).disable('x-powered-by').disable('etag');
    app.use(
      requestContext,
      chooseSurface(SURFACES),
      (_request: Request, response: Response, next: NextFunction) => {
        response.setHeader('X-Content-Type-Options', 'nosniff').setHeader('Cache-Control', 'no-store');
        if (this.draining) response.setHeader('Connection', 'close');
        next();
      },
    );
    if (this.settings.production) app.use(httpsOnly);
    const readJson = jsonBody(OWN_BODY_PATHS);
    app.use((request: Request, response: Response, next: NextFunction) =>
      (surfaceOf(request).readBody ?? readJson)(request, response, next),
    );
    app.use((app.getHttpAdapter() as SurfaceRoutingAdapter).routeBySurface);
    servePages(app);
  }

  async listen(): Promise<void> {
    const server = this.app.getHttpServer();
    server.keepAliveTimeout = KEEP_ALIVE_MS;
    this.app.get(HttpMetricsRecorder).observe(server);
    this.app.get(WebSocketListener).listen(server);
    await this.app.get(SmppServer).listen();
    await listenOn(server, this.settings.host, this.settings.port, 'PORT');
  }

  /** Stops accepting connections, and gives the requests in flight ten seconds to finish. */
  async drain(): Promise<void> {
    this.draining = true;
    const server = this.app.getHttpServer();
    const closeIdle = setInterval(() => server.closeIdleConnections(), 50);
    const cutOff = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
    await Promise.all([
      new Promise((resolve) => server.close(resolve)),
      this.app.get(WebSocketListener).close(),
      this.app.get(SmppServer).close(),
    ]);
    clearInterval(closeIdle);
    clearTimeout(cutOff);
  }
}
