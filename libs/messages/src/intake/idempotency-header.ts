import { applyDecorators } from '@nestjs/common';
import { ApiHeader } from '@nestjs/swagger';
import { ApiErrors } from '#platform';
import { IdempotencyService } from './idempotency.service.js';

/** Documents a route that heeds `Idempotency-Key`. */
export function ApiIdempotencyKey(): MethodDecorator {
  const description = 'A repeat within 24 hours gets the first reply.';
  return applyDecorators(
    ApiHeader({ name: 'Idempotency-Key', required: false, description }),
    ApiErrors({ 409: IdempotencyService.conflict().message }),
  );
}
