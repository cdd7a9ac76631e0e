import { EnumField, Field, isPlainObject, ObjectField, TextField } from '#platform';
import { ConfigField } from '../../../config/config-field.js';
import { StringMapField } from '../../../config/string-map-field.js';
import { templatesWithSecrets } from '../sending/template.js';
import { PathField } from './http-config-fields.js';
import { HttpInboundConfig, HttpReceiptsConfig, HttpReplyConfig } from './reading-config.js';

const METHODS = ['POST', 'GET', 'PUT'] as const;
const BODY_TYPES = ['json', 'form'] as const;
const MAX_URL_LENGTH = 2000;
const MAX_BODY_LENGTH = 10_000;
const optional = true;

export class HttpBasicAuthConfig {
  @ConfigField({ title: 'User name' })
  @TextField({ max: 500, example: 'acme' })
  username!: string;

  @ConfigField({ title: 'Password', hint: 'Such as {{secrets.password}}.' })
  @TextField({ min: 0, max: 500, trim: false, example: 'your-password' })
  password!: string;
}

/** Each field is checked here by itself. `checkHttpConfig` then checks the templates, and the fields against each other. */
export class HttpConfig {
  @ConfigField({
    title: 'URL',
    isAddress: true,
    isWide: true,
    hint: 'Its path and its query may have placeholders.',
  })
  @TextField({ max: MAX_URL_LENGTH, example: 'https://api.example.com/sms' })
  url!: string;

  @ConfigField({ title: 'Method', default: 'POST' })
  @EnumField(METHODS, { optional })
  method?: (typeof METHODS)[number];

  @ConfigField({ title: 'Body type', default: 'json', choiceLabels: { json: 'JSON', form: 'Form' } })
  @EnumField(BODY_TYPES, { optional })
  bodyType?: (typeof BODY_TYPES)[number];

  @ConfigField({ title: 'Secrets' })
  @StringMapField(
    { maxEntries: 20, maxLength: 4000 },
    {
      optional,
      example: { token: 'your-api-token' },
      description: 'Stored encrypted, and never shown again. A template uses one as {{secrets.NAME}}.',
    },
  )
  secrets?: Record<string, string>;

  @ConfigField({ title: 'Headers', addressIn: templatesWithSecrets })
  @StringMapField(
    { maxEntries: 20, maxLength: 4000 },
    {
      optional,
      example: { Authorization: 'Bearer {{secrets.token}}' },
      description: 'Such as Authorization, with the value Bearer {{secrets.token}}.',
    },
  )
  headers?: Record<string, string>;

  @ConfigField({ title: 'Body', addressIn: templatesWithSecrets })
  @Field(
    {
      schema: { type: 'object', additionalProperties: true } as object,
      expects: `a JSON object of at most ${MAX_BODY_LENGTH} characters`,
      test: (value) => isPlainObject(value) && JSON.stringify(value).length <= MAX_BODY_LENGTH,
    },
    {
      optional,
      example: { to: '{{to}}', from: '{{from}}', text: '{{text}}' },
      description:
        'A JSON object, for a form too; with GET it goes in the query. Its strings may hold {{to}}, {{from}}, {{text}}, {{id}}, {{toNoPlus}}, {{fromNoPlus}}, {{textHex}}, {{receiptUrl}}, {{unicode}}, {{flash}}, {{options.NAME}} and {{secrets.NAME}}.',
    },
  )
  body?: Record<string, unknown>;

  @PathField('Path of the id in the reply', {
    optional,
    example: 'data.0.id',
    description: 'Such as data.0.id. Without it, Postern’s own id stands for the text.',
  })
  idPath?: string;

  @ConfigField({ title: 'Basic authentication', isAddress: true })
  @ObjectField(HttpBasicAuthConfig, {
    optional,
    description: 'For a carrier that takes a user name and a password.',
  })
  basicAuth?: HttpBasicAuthConfig;

  @ConfigField({ title: 'Rules for the reply' })
  @ObjectField(HttpReplyConfig, {
    optional,
    description: 'For a carrier whose HTTP status does not tell the whole outcome.',
  })
  reply?: HttpReplyConfig;

  @ConfigField({ title: 'Delivery receipts' })
  @ObjectField(HttpReceiptsConfig, {
    optional,
    description: 'How to read those that come to the callback URL.',
  })
  receipts?: HttpReceiptsConfig;

  @ConfigField({ title: 'Inbound texts' })
  @ObjectField(HttpInboundConfig, {
    optional,
    description: 'How to read those that come to the callback URL.',
  })
  inbound?: HttpInboundConfig;

  @ConfigField({
    title: 'Answer to callbacks',
    isAdvanced: true,
    hint: 'For a carrier that expects a word, such as OK.',
  })
  @TextField({
    max: 500,
    trim: false,
    optional,
    example: 'OK',
    description: 'The body of the 200 that answers a callback.',
  })
  callbackAnswer?: string;

  @ConfigField({
    title: 'URL for the connection test',
    isAddress: true,
    isAdvanced: true,
    isWide: true,
    hint: 'One on the same host that needs the credentials and sends nothing, such as the balance.',
  })
  @TextField({
    max: MAX_URL_LENGTH,
    optional,
    example: 'https://api.example.com/balance',
    description: 'The test gets it with the credentials. It must be on the host of `url`, and send nothing.',
  })
  testUrl?: string;
}
