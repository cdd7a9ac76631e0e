import type { NestExpressApplication } from '@nestjs/platform-express';
import { SwaggerModule } from '@nestjs/swagger';
import type { NextFunction, Request, Response } from 'express';
import helmet from 'helmet';
import { consoleFiles } from './console-files.js';
import { buildOpenApi } from './openapi/build-openapi.js';

/** The security headers of the pages. TLS is the proxy's concern, so the headers that would force HTTPS are off. */
const pageHeaders = helmet({
  contentSecurityPolicy: {
    directives: {
      upgradeInsecureRequests: null,
      fontSrc: ["'self'"],
      // The console fetches a message's pictures with its token, and shows them from memory.
      imgSrc: ["'self'", 'data:', 'blob:'],
      styleSrc: ["'self'", "'unsafe-inline'"],
    },
  },
  strictTransportSecurity: false,
});

/** Serves what people open in a browser: the console at /console and Swagger UI at /docs. */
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
