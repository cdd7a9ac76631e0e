export { ApiModule } from './api.module.js';
export { ApiServer } from './api-server.js';
export { buildOpenApi } from './openapi/build-openapi.js';
export { SurfaceRoutingAdapter } from './surface-routing.adapter.js';
