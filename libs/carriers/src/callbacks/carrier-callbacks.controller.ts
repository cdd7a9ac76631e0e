import { applyDecorators, Controller, Get, Post, Req, Res } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiOkResponse, ApiParam, ApiTags } from '@nestjs/swagger';
import type { Request, Response } from 'express';
import { Public } from '#access';
import { bytesOf, IdParam, isStorable, Operation, Settings } from '#platform';
import { CARRIER_ID } from '../carrier.entity.js';
import { CALLBACKS_PATH, TOKEN_LENGTH } from './callback-url.service.js';
import { CarrierCallbacksService } from './carrier-callbacks.service.js';

type Callback = Request<{ token: string; messageId?: string }>;

function CallbackRoute(summary: string, ...more: MethodDecorator[]): MethodDecorator {
  return applyDecorators(
    Public(),
    ApiOkResponse({ content: { 'text/plain': { schema: { type: 'string', example: 'OK' } } } }),
    Operation(summary, {
      description:
        "This is the `callbackUrl` of a Telnyx, Vonage, Plivo or HTTP carrier. What it takes is the carrier's own format.",
      errors: {
        400: "The callback is not in the carrier's format",
        403: 'Invalid signature',
        404: 'Carrier not found',
      },
    }),
    ApiParam({ name: 'token', example: '5f1c9a07'.repeat(TOKEN_LENGTH / 8) }),
    ...more,
  );
}

const WITH_MESSAGE_ID = ApiParam({
  name: 'messageId',
  example: 'msg_5f1c9a07d3e2',
  description: 'For an HTTP carrier it may instead be `inbound` or `receipts`, to say what comes.',
});
const WITH_BODY = applyDecorators(
  ApiConsumes('application/json', 'application/x-www-form-urlencoded'),
  ApiBody({
    schema: { type: 'object', additionalProperties: true, example: { id: '7d1f0c4b', status: 'delivered' } },
  }),
);

/** The callback URL of every driver that has a `readCallback`. Carriers call by GET or by POST, often by a setting. */
@ApiTags('Carrier callbacks')
@Controller(`${CALLBACKS_PATH}/:carrierId/:token`)
export class CarrierCallbacksController {
  constructor(
    private readonly callbacks: CarrierCallbacksService,
    private readonly settings: Settings,
  ) {}

  @Post()
  @CallbackRoute("Take a carrier's delivery receipts and inbound texts", WITH_BODY)
  post(
    @IdParam(CARRIER_ID) carrierId: string,
    @Req() request: Callback,
    @Res() response: Response,
  ): Promise<void> {
    return this.receive(carrierId, request, response);
  }

  @Get()
  @CallbackRoute("Take a carrier's delivery receipts and inbound texts, in the query")
  get(
    @IdParam(CARRIER_ID) carrierId: string,
    @Req() request: Callback,
    @Res() response: Response,
  ): Promise<void> {
    return this.receive(carrierId, request, response);
  }

  @Post(':messageId')
  @CallbackRoute("Take a carrier's delivery receipts for one message", WITH_MESSAGE_ID, WITH_BODY)
  postForMessage(
    @IdParam(CARRIER_ID) carrierId: string,
    @Req() request: Callback,
    @Res() response: Response,
  ): Promise<void> {
    return this.receive(carrierId, request, response);
  }

  @Get(':messageId')
  @CallbackRoute("Take a carrier's delivery receipts for one message, in the query", WITH_MESSAGE_ID)
  getForMessage(
    @IdParam(CARRIER_ID) carrierId: string,
    @Req() request: Callback,
    @Res() response: Response,
  ): Promise<void> {
    return this.receive(carrierId, request, response);
  }

  private async receive(carrierId: string, request: Callback, response: Response): Promise<void> {
    const { token, messageId } = request.params;
    const url = this.settings.publicUrl + request.originalUrl.replace(/^https?:\/\/[^/]*/i, '');
    const answer = await this.callbacks.receive(carrierId, token, {
      method: request.method,
      url,
      query: new URL(url).searchParams,
      headers: request.headers,
      bytes: bytesOf(request),
      messageId: messageId !== undefined && isStorable(messageId) ? messageId : undefined,
    });
    response.type('text/plain').send(answer);
  }
}
