import type { NestExpressApplication } from '@nestjs/platform-express';
import { SwaggerModule } from '@nestjs/swagger';
import type { NextFunction, Request, Response } from 'express';
import helmet from 'helmet';
import { consoleFiles } from './console-files.js';
import { buildOpenApi } from './openapi/build-openapi.js';

/** Whether the site is HTTPS is for the proxy to say, so these headers never insist on it. */
const pageHeaders = helmet({
  contentSecurityPolicy: {
    directives: {
      upgradeInsecureRequests: null,
      fontSrc: ["'self'"],
      styleSrc: ["'self'", "'unsafe-inline'"],
    },
  },
  strictTransportSecurity: false,
});

/** What is served to browsers. */
export function servePages(app: NestExpressApplication): void {
  app.use((request: Request, response: Response, next: NextFunction) => {
    if (request.method === 'GET' && request.path === '/') response.redirect('/console');
    else next();
  });
  app.use('/console', pageHeaders, consoleFiles());
  app.use('/docs', pageHeaders);
  SwaggerModule.setup('docs', app, () => buildOpenApi(app), {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    customSiteTitle: 'Postern API',
    customCss: '.swagger-ui .topbar { display: none }',
    swaggerOptions: { validatorUrl: null, docExpansion: 'list', filter: true, defaultModelsExpandDepth: 0 },
  });
}
