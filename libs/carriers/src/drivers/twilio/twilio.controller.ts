import { Controller, createParamDecorator, type ExecutionContext, Post, Res } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiHeader, ApiOkResponse, ApiTags } from '@nestjs/swagger';
import type { Request, Response } from 'express';
import { Public } from '#access';
import { IdParam, Operation } from '#platform';
import { CARRIER_ID } from '../../carrier.entity.js';
import { formOf } from '../../http-helpers/form-body.middleware.js';
import { EMPTY_TWIML, type TwilioCallback, TwilioCallbacksService } from './twilio-callbacks.service.js';
import { TWILIO_CALLBACK_PATH } from './twilio.driver.js';

/** Gathers the parts of the request that Twilio's signature covers, and the signature itself. */
const Callback = createParamDecorator((_: unknown, context: ExecutionContext): TwilioCallback => {
  const request = context.switchToHttp().getRequest<Request<object, unknown, unknown>>();
  return {
    signature: request.get('X-Twilio-Signature') ?? '',
    target: request.originalUrl,
    form: formOf(request),
  };
});

const EXAMPLE_FORM = { MessageSid: 'SM7d1f0c4b', MessageStatus: 'delivered' };

@ApiTags('Carrier callbacks')
@Controller(TWILIO_CALLBACK_PATH)
export class TwilioController {
  constructor(private readonly callbacks: TwilioCallbacksService) {}

  @Post(':carrierId')
  @Public()
  @ApiOkResponse({ content: { 'text/xml': { schema: { type: 'string', example: EMPTY_TWIML } } } })
  @Operation("Take Twilio's status callbacks and inbound texts", {
    description: "This is a Twilio carrier's `callbackUrl`. The signature is checked against `PUBLIC_URL`.",
    errors: { 400: 'MessageSid is required', 403: 'Invalid Twilio signature', 404: 'Carrier not found' },
  })
  @ApiHeader({ name: 'X-Twilio-Signature', required: true, example: 'bm90IGEgcmVhbCBzaWduYXR1cmU=' })
  @ApiConsumes('application/x-www-form-urlencoded')
  @ApiBody({ schema: { type: 'object', additionalProperties: { type: 'string' }, example: EXAMPLE_FORM } })
  async receive(
    @IdParam(CARRIER_ID) carrierId: string,
    @Callback() callback: TwilioCallback,
    @Res() response: Response,
  ): Promise<void> {
    const twiml = await this.callbacks.receive(carrierId, callback);
    response.type('text/xml').send(twiml);
  }
}
