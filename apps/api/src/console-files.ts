import { fileURLToPath } from 'node:url';
import express, { type Router } from 'express';

const CONSOLE_FOLDER = fileURLToPath(new URL('../../../console', import.meta.url));

/** An asset's file name holds a hash of its content, so a browser may cache it for ever. */
const CACHE_FOREVER = 'public, max-age=31536000, immutable';

/** Serves the built web console. It is a single-page app, so every path that is not an asset gets `index.html`. */
export function consoleFiles(): Router {
  const assets = express.static(`${CONSOLE_FOLDER}/assets`, {
    redirect: false,
    setHeaders: (response, path) => {
      response.setHeader('Cache-Control', CACHE_FOREVER).vary('Accept-Encoding');
      const type = /\.(\w+)\.gz$/.exec(path)?.[1];
      if (type) response.type(type).setHeader('Content-Encoding', 'gzip');
    },
  });

  return express
    .Router()
    .use('/assets', (request, response, next) => {
      // The build leaves a compressed copy beside each asset.
      if (request.acceptsEncodings('gzip')) request.url = `${request.path}.gz`;
      assets(request, response, () => next('router'));
    })
    .get(/.*/, (_request, response, next) => {
      response.sendFile('index.html', { root: CONSOLE_FOLDER }, (error?: Error) => {
        if (error && !response.headersSent) next();
      });
    });
}
