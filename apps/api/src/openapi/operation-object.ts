import type { OpenAPIObject } from '@nestjs/swagger';
import type { RouteRule } from '#access';

/** One operation of the OpenAPI document, with Postern's `x-access` extension. */
export type OperationObject = NonNullable<OpenAPIObject['paths'][string]['get']> & { 'x-access'?: RouteRule };
