import type { Type } from '@nestjs/common';
import type { OpenAPIObject } from '@nestjs/swagger';
import type { Request, RequestHandler } from 'express';
import { type ErrorFormat, NATIVE_ERROR_FORMAT } from '#platform';
import type { Identity } from './principal.js';

/**
 * Finds the credential in a request of one surface, and looks it up. `AccessGuard` applies the lockout, the IP
 * allowlist, the rate limit and the route's rule around it, as it does for a bearer token.
 */
export interface RequestAuthenticator {
  /** Throws `missingCredential()` if the request has none, and otherwise whatever its `CredentialSource` throws. */
  identify(request: Request): Promise<Identity>;
}

export interface SurfaceCredential {
  /** A provider of any module that the API process holds. */
  readonly authenticator: Type<RequestAuthenticator>;
  /** The ways in which the credential may arrive, as OpenAPI security schemes by name. */
  readonly schemes: NonNullable<NonNullable<OpenAPIObject['components']>['securitySchemes']>;
}

/**
 * One dialect of the HTTP API, such as the native one or Kannel's: how its credential arrives, how its bodies are read,
 * and how it words errors. It is chosen by path rather than by controller, because a broken body and an unknown route
 * fail before any controller is known.
 */
export interface Surface {
  /** Each is in lower case, and matches whole segments of a path. */
  readonly pathPrefixes: readonly string[];
  readonly errors: ErrorFormat;
  /** Middleware that reads the body. By default it must be JSON. */
  readonly readBody?: RequestHandler;
  /** By default it is a token in `Authorization: Bearer` or `X-API-Key`. */
  readonly credential?: SurfaceCredential;
  /** Maps another spelling of a path to the one that its route declares. `request.originalUrl` keeps what was asked for. */
  toRoutePath?(path: string): string;
}

/** Serves every path that no other surface claims. */
export const NATIVE_SURFACE: Surface = { pathPrefixes: [], errors: NATIVE_ERROR_FORMAT };

type RequestOfSurface = Request & { surface?: Surface };

/** Returns the surface with the longest prefix that matches the path. */
export function surfaceAt(path: string, surfaces: readonly Surface[]): Surface {
  // Express matches routes without regard to case, so this must too.
  const lowerCase = path.toLowerCase();
  let found = NATIVE_SURFACE;
  let longest = 0;
  for (const surface of surfaces) {
    for (const prefix of surface.pathPrefixes) {
      const matches = lowerCase.startsWith(prefix) && (lowerCase[prefix.length] ?? '/') === '/';
      if (matches && prefix.length > longest) [found, longest] = [surface, prefix.length];
    }
  }
  return found;
}

/** Returns middleware that notes each request's surface for `surfaceOf`. It must come before anything that can fail. */
export function chooseSurface(surfaces: readonly Surface[]): RequestHandler {
  return (request: RequestOfSurface, _response, next) => {
    const { path } = request;
    request.surface = surfaceAt(path, surfaces);
    const routePath = request.surface.toRoutePath?.(path) ?? path;
    if (routePath !== path) request.url = request.url.replace(/^[^?]*/, () => routePath);
    next();
  };
}

export function surfaceOf(request: RequestOfSurface): Surface {
  return request.surface ?? NATIVE_SURFACE;
}
