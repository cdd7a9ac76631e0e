import { Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { APP_ID } from '#apps';
import { IdParam, Operation } from '#platform';
import { TestResultDto } from './webhook-endpoints.dto.js';
import { NO_WEBHOOK_URL, WebhookTestService } from './webhook-test.service.js';

/** This route of `/v1/apps` is here because the apps lib is a lower layer, and cannot send webhooks. */
@ApiTags('Apps')
@Controller('v1/apps')
export class AppWebhookController {
  constructor(private readonly testEvents: WebhookTestService) {}

  @Post(':appId/test-webhook')
  @Scopes('apps:write')
  @Operation("Send a signed test event to an app's webhookUrl", {
    description: 'The reply is 200 even if the webhook fails, or takes more than 5 seconds.',
    reply: TestResultDto,
    errors: { 400: NO_WEBHOOK_URL, 404: 'App not found' },
  })
  test(@Caller() caller: Principal, @IdParam(APP_ID) appId: string): Promise<TestResultDto> {
    return this.testEvents.sendToApp(caller, appId);
  }
}
