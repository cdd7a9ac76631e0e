/**
 * The reply format of the routes under /api/auth and /api/users. Unlike under /v1, a success is `{ message, data }` and
 * an error is `{ error, message }`.
 */
import { STATUS_CODES } from 'node:http';
import type { Type } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import type { Surface } from '#access';
import { ReplyField } from '#platform';

/** A success that has no data to return. */
export class DoneDto {
  @ReplyField('Done', 'For people; programs should go by the status.')
  message!: string;

  @ApiProperty({ type: 'object', properties: {} })
  data!: object;
}

/** Builds the DTO class for `{ message, data }` around one DTO, or around a list if it is given as `[Dto]`. */
export function Enveloped<Data>(type: Type<Data>): Type<{ message: string; data: Data }>;
export function Enveloped<Item>(type: [Type<Item>]): Type<{ message: string; data: Item[] }>;
export function Enveloped(type: Type | [Type]): Type<{ message: string; data: unknown }> {
  class EnvelopeDto {
    @ReplyField('Done')
    message!: string;

    @ApiProperty({ type })
    data!: unknown;
  }
  return EnvelopeDto;
}

class AccountErrorDto {
  @ReplyField('Unauthorized', 'The name of the status. A code for programs is in the `X-Error-Code` header.')
  error!: string;

  @ReplyField('Invalid email or password')
  message!: string;

  @ReplyField(10, { optional: true, description: 'When you have as many personal keys as you may.' })
  maxKeys?: number;
}

/** The routes for signing in and for one's own account. */
export const ACCOUNT_SURFACE: Surface = {
  pathPrefixes: ['/api/auth', '/api/users'],
  errors: {
    schema: AccountErrorDto,
    toReply: ({ status, message, extras }) => ({
      body: { error: STATUS_CODES[status], message, maxKeys: extras.details?.maxKeys },
    }),
  },
};
