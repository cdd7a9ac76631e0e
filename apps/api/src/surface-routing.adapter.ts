import { type RequestHandler, Router } from 'express';
import { NATIVE_SURFACE, type Surface, surfaceAt, surfaceOf } from '#access';
import { StableShapeExpressAdapter } from './stable-shape-express.adapter.js';
import { SURFACES } from './surfaces.js';

type Method = 'get' | 'post' | 'put' | 'patch' | 'delete';

/**
 * Gives each surface but the native one an Express router of its own. Express tries its routes one by one, so in a single
 * router a message from a Twilio or Kannel client would first be compared with every native route.
 */
export class SurfaceRoutingAdapter extends StableShapeExpressAdapter {
  private readonly routers = new Map<Surface, Router>();

  /** Hands a request to the router of its surface. It must come after `chooseSurface`. */
  readonly routeBySurface: RequestHandler = (request, response, next) => {
    const router = this.routers.get(surfaceOf(request));
    if (router) router(request, response, next);
    else next();
  };

  override get(...route: unknown[]): void {
    this.addRoute('get', route);
  }

  override post(...route: unknown[]): void {
    this.addRoute('post', route);
  }

  override put(...route: unknown[]): void {
    this.addRoute('put', route);
  }

  override patch(...route: unknown[]): void {
    this.addRoute('patch', route);
  }

  override delete(...route: unknown[]): void {
    this.addRoute('delete', route);
  }

  private addRoute(method: Method, route: unknown[]): void {
    const [path, ...handlers] = route as [string, ...RequestHandler[]];
    this.routerOf(surfaceAt(path, SURFACES))[method](path, ...handlers);
  }

  private routerOf(surface: Surface): Router {
    if (surface === NATIVE_SURFACE) return this.getInstance<Router>();
    const router = this.routers.get(surface) ?? Router();
    this.routers.set(surface, router);
    return router;
  }
}
