import {
  applyDecorators,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
  type Type,
  UseInterceptors,
} from '@nestjs/common';
import { ApiProperty, ApiSchema, ApiTags } from '@nestjs/swagger';
import { map, type Observable } from 'rxjs';
import { ReplyField, requestIdOf } from '#platform';

export class LynMetaDto {
  @ReplyField('7c0e5a52-1b0f-4c7e-9d55-3f6a2b8e41d0', 'The same as the `X-Request-Id` header.')
  request_id!: string;
}

/** Builds the Swagger schema of a reply: the DTO inside the envelope that `LynEnvelopeInterceptor` adds. */
export function envelopeOf(type: Type): Type {
  @ApiSchema({ name: type.name.replace(/Dto$/, 'EnvelopeDto') })
  class LynEnvelopeDto {
    @ReplyField(true)
    success!: true;

    @ApiProperty({ type })
    data!: unknown;

    @ApiProperty({ type: LynMetaDto })
    meta!: LynMetaDto;
  }
  return LynEnvelopeDto;
}

/** Wraps a handler's result in LynSMS's envelope for a success. */
class LynEnvelopeInterceptor implements NestInterceptor {
  intercept(context: ExecutionContext, next: CallHandler<unknown>): Observable<object> {
    const meta = { request_id: requestIdOf(context.switchToHttp().getResponse()) };
    return next.handle().pipe(map((data) => ({ success: true, data, meta })));
  }
}

/**
 * Marks a controller as part of the LynSMS surface: its replies get the envelope, and its routes the Swagger
 * tag.
 */
export const LynRoutes = (): ClassDecorator =>
  applyDecorators(ApiTags('LynSMS compatibility'), UseInterceptors(LynEnvelopeInterceptor));
