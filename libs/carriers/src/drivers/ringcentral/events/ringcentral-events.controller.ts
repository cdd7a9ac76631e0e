import { Controller, createParamDecorator, type ExecutionContext, Post, Res } from '@nestjs/common';
import { ApiBody, ApiHeader, ApiTags } from '@nestjs/swagger';
import type { Request, Response } from 'express';
import { Public } from '#access';
import { OkDto, Operation } from '#platform';
import { RINGCENTRAL_EVENTS_PATH } from '../maintenance/ringcentral-subscription.service.js';
import { RingCentralEventsService, type RingCentralEventRequest } from './ringcentral-events.service.js';

const EventRequest = createParamDecorator(
  (_: unknown, context: ExecutionContext): RingCentralEventRequest => {
    const request = context.switchToHttp().getRequest<Request<object, unknown, unknown>>();
    return {
      validationToken: request.get('Validation-Token'),
      verificationToken: request.get('Verification-Token'),
      body: request.body,
    };
  },
);

const EXAMPLE_EVENT = { subscriptionId: '8d3e1f52', body: { changes: [{ type: 'SMS', updatedCount: 1 }] } };

@ApiTags('Carrier callbacks')
@Controller(RINGCENTRAL_EVENTS_PATH)
export class RingCentralEventsController {
  constructor(private readonly events: RingCentralEventsService) {}

  @Post()
  @Public()
  @Operation("Take RingCentral's handshake and events", {
    description: 'The gateway subscribes by itself. The verification token tells whose event it is.',
    reply: OkDto,
    errors: { 400: 'Invalid Validation-Token', 403: 'Invalid verification token' },
  })
  @ApiHeader({ name: 'Validation-Token', required: false, description: 'Of a handshake; it is echoed.' })
  @ApiHeader({ name: 'Verification-Token', required: false, description: 'Of an event.' })
  @ApiBody({
    required: false,
    schema: { type: 'object', additionalProperties: true, example: EXAMPLE_EVENT },
  })
  receive(
    @EventRequest() request: RingCentralEventRequest,
    @Res({ passthrough: true }) response: Response,
  ): Promise<OkDto> {
    return this.events.receive(request, (token) => response.setHeader('Validation-Token', token));
  }
}
