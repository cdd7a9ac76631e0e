import { ApiProperty, IntersectionType } from '@nestjs/swagger';
import { KEY_ID } from '#api-keys';
import { APP_ID, AppChoiceDto, AppField } from '#apps';
import { EVENT_STATUSES } from '#messages';
import {
  BooleanField,
  EnumField,
  EXAMPLE_TIME,
  IdField,
  IntegerField,
  itemsAmong,
  ListField,
  PageDto,
  ReplyField,
  SenderField,
  TextField,
} from '#platform';
import { TENANT_ID, TenantPageQueryDto } from '#tenants';
import { MAX_COUNTED_DELIVERIES } from './undelivered-counts.repository.js';
import {
  DISABLED_REASONS,
  type DisabledReason,
  ENDPOINT_ID,
  ENDPOINT_KINDS,
  EVENT_TYPES,
  type EventStatus,
  type EventType,
  FORMAT_NAMES,
  type FormatName,
  WEBHOOK_METHODS,
  type WebhookEndpoint,
  type WebhookMethod,
} from './webhook-endpoint.entity.js';

export const INVALID_URL =
  'Invalid url: must be http:// or https:// (https:// in production), max 2000 chars';
export const DEFAULT_STATUSES: EventStatus[] = ['sent', 'delivered', 'failed'];
export const SECRET_EXAMPLE = 'whsec_c2lnbmluZyBzZWNyZXQgZXhhbXBsZSEh';

const URL_FIELD = {
  max: 2000,
  example: 'https://orders.example.com/events',
  description: 'A `user:password@` in it is sent as Basic authentication. Setting it needs `sms:read`.',
  invalid: INVALID_URL,
};
const EVENTS_FIELD = { min: 1, max: 10, example: EVENT_TYPES };
const STATUSES_FIELD = {
  min: 1,
  max: 10,
  optional: true,
  example: DEFAULT_STATUSES,
  description: 'Which `sms_status` events. At first: `sent`, `delivered` and `failed`.',
};
const DESCRIPTION_FIELD = { min: 0, max: 200, optional: true, nullable: true, example: 'Order service' };

class FormatSettingsDto {
  @EnumField(WEBHOOK_METHODS, {
    optional: true,
    nullable: true,
    description: 'By default it is GET for `kannel`, and POST for the others.',
  })
  method?: WebhookMethod | null;

  @IdField(KEY_ID, {
    optional: true,
    description:
      'The key that sends the replies, and whose auth token signs the format `twilio`. Your own by default.',
  })
  keyId?: string;

  @BooleanField({
    optional: true,
    description:
      "Sends the receiver's answer (TwiML, or Kannel's text) to the handset. It needs `sms:send`, and is on by default for `twilio`.",
  })
  sendReplies?: boolean;
}

export class CreateEndpointDto extends IntersectionType(AppChoiceDto, FormatSettingsDto) {
  @TextField({ ...URL_FIELD, missing: 'url is required' })
  url!: string;

  @ListField(itemsAmong(EVENT_TYPES), EVENTS_FIELD)
  events!: EventType[];

  @ListField(itemsAmong(EVENT_STATUSES), STATUSES_FIELD)
  statuses?: EventStatus[];

  @TextField(DESCRIPTION_FIELD)
  description?: string | null;

  @EnumField(FORMAT_NAMES, {
    optional: true,
    description:
      '`postern` by default. The others are for receivers that were written for those products. For `kannel`, the URL holds `%` codes.',
  })
  format?: FormatName;

  @SenderField({
    optional: true,
    nullable: true,
    example: '+15550001111',
    description: 'Only the inbound texts that come to this number of yours.',
  })
  phoneNumber?: string | null;
}

class EndpointChangesDto {
  @TextField({ ...URL_FIELD, optional: true })
  url?: string;

  @ListField(itemsAmong(EVENT_TYPES), { ...EVENTS_FIELD, optional: true })
  events?: EventType[];

  @ListField(itemsAmong(EVENT_STATUSES), STATUSES_FIELD)
  statuses?: EventStatus[];

  @TextField(DESCRIPTION_FIELD)
  description?: string | null;

  @BooleanField({
    optional: true,
    description: 'While false, its events are logged as failed, and can be recovered later.',
  })
  isActive?: boolean;
}

export class UpdateEndpointDto extends IntersectionType(EndpointChangesDto, FormatSettingsDto) {}

export class RotateSecretDto {
  @IntegerField({
    min: 0,
    max: 2_592_000,
    optional: true,
    example: 86_400,
    description: 'How long the old secret signs beside the new one. A day by default.',
  })
  graceSeconds?: number;
}

export class EndpointQueryDto extends TenantPageQueryDto {
  @AppField('All the apps in your reach by default.')
  appId?: string;

  @EnumField(ENDPOINT_KINDS, {
    optional: true,
    description:
      'With `app`, the endpoint of an app that has no `webhookUrl` is listed too. Kind `callback` is listed only on request, or with `failing`.',
  })
  kind?: WebhookEndpoint['kind'];

  @BooleanField({ optional: true, description: 'Whether no success has followed its last failure.' })
  failing?: boolean;

  @BooleanField({ optional: true })
  isActive?: boolean;
}

export class EndpointDto {
  @ReplyField(ENDPOINT_ID.example)
  endpointId!: string;

  @ReplyField(APP_ID.example)
  appId!: string;

  @ReplyField(TENANT_ID.example)
  tenantId!: string;

  @ReplyField('endpoint', {
    enum: ENDPOINT_KINDS,
    description:
      "`app` is the app's `webhookUrl`. `callback` stands for the callbacks of single messages to one server.",
  })
  kind!: WebhookEndpoint['kind'];

  @ReplyField(URL_FIELD.example, { nullable: true, description: 'A password in it is shown as `***`.' })
  url!: string | null;

  @ReplyField('postern', { enum: FORMAT_NAMES })
  format!: FormatName;

  @ReplyField('POST', { enum: WEBHOOK_METHODS, nullable: true, description: "Null is the format's default." })
  method!: WebhookMethod | null;

  @ReplyField(KEY_ID.example, { nullable: true })
  keyId!: string | null;

  @ReplyField(false)
  sendReplies!: boolean;

  @ReplyField(DESCRIPTION_FIELD.example, { nullable: true })
  description!: string | null;

  @ReplyField(EVENT_TYPES, { enum: EVENT_TYPES })
  events!: EventType[];

  @ReplyField(DEFAULT_STATUSES, { enum: EVENT_STATUSES })
  statuses!: EventStatus[];

  @ReplyField('+15550001111', {
    nullable: true,
    description: 'It is sent only the inbound texts to this number.',
  })
  phoneNumber!: string | null;

  @ReplyField(true)
  isActive!: boolean;

  @ReplyField('gone', {
    nullable: true,
    enum: DISABLED_REASONS,
    description: '`gone`: it answered 410. `failing`: it only failed for five days.',
  })
  disabledReason!: DisabledReason | null;

  @ReplyField(EXAMPLE_TIME, {
    nullable: true,
    description: 'The first failure that no success has followed.',
  })
  failingSince!: Date | null;

  @ReplyField(
    0,
    `Deliveries that have failed and will be attempted again. Counted up to ${MAX_COUNTED_DELIVERIES}.`,
  )
  retryingDeliveries!: number;

  @ReplyField(
    0,
    `Deliveries that are not attempted again unless they are recovered. Counted up to ${MAX_COUNTED_DELIVERIES}.`,
  )
  failedDeliveries!: number;

  @ReplyField(EXAMPLE_TIME, { nullable: true })
  lastSuccessAt!: Date | null;

  @ReplyField(EXAMPLE_TIME, { nullable: true })
  lastFailureAt!: Date | null;

  @ReplyField('Service Unavailable', { nullable: true })
  lastError!: string | null;

  @ReplyField(EXAMPLE_TIME, { nullable: true, description: 'Until then, the previous secret signs too.' })
  graceEndsAt!: Date | null;

  @ReplyField(EXAMPLE_TIME)
  createdAt!: Date;

  @ReplyField(EXAMPLE_TIME)
  updatedAt!: Date;
}

export class CreatedEndpointDto extends EndpointDto {
  @ReplyField(SECRET_EXAMPLE, 'Signs what an endpoint of the format `postern` is sent. Shown only here.')
  secret!: string;
}

export class EndpointListDto extends PageDto {
  @ApiProperty({ type: [EndpointDto] })
  endpoints!: EndpointDto[];
}

export class RotatedSecretDto {
  @ReplyField(SECRET_EXAMPLE, 'Shown only here.')
  secret!: string;

  @ReplyField(EXAMPLE_TIME, { nullable: true, description: 'Until then, the old secret signs too.' })
  graceEndsAt!: Date | null;
}

export class TestResultDto {
  @ReplyField(false, 'Whether the address answered with a 2xx status.')
  ok!: boolean;

  @ReplyField(500, { optional: true, nullable: true, description: 'On a failure. Null if no reply came.' })
  status?: number | null;

  @ReplyField('Internal Server Error', { optional: true })
  error?: string;
}
