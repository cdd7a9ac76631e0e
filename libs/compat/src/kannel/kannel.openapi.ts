import { applyDecorators } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiHeaders, ApiResponse } from '@nestjs/swagger';
import { Operation } from '#platform';
import {
  ApiQueryParameters,
  type ParameterDescriptions,
  textContent,
} from '../plain-http/describe-parameters.js';
import {
  AUTHORIZATION_FAILED,
  KANNEL_CONTENT_TYPE,
  NO_VALID_RECEIVER,
  NOT_ROUTABLE,
  SEVERAL_RECEIVERS_NEED_BULK,
} from './kannel-errors.js';
import { MAX_RECEIVERS } from './read-sendsms.js';

export const ACCEPTED = '0: Accepted for delivery';

const EXAMPLE_TEXT = 'Your order has shipped.';

const PARAMETERS: ParameterDescriptions = {
  to: {
    description: `A number, or up to ${MAX_RECEIVERS} with spaces between them. Several need the scope \`sms:bulk\`.`,
    example: '+15551234567',
  },
  from: { description: 'A number, or a name or short code that a carrier lists.', example: '+15550001111' },
  username: { description: 'It is not checked.' },
  coding: { description: '0, or 2 for UCS-2. Postern picks the encoding on the network from the text.' },
  mclass: { description: '0 sends a flash text, if a carrier can. 2 and 3 are refused.' },
  validity: { description: 'Gives up after this many minutes from now.' },
  deferred: { description: 'Holds the text for this many minutes.' },
  'dlr-mask': { description: 'The sum of the events to report: 1 delivered, 2 failed, 8 sent, 16 refused.' },
  'dlr-url': { description: 'Gets a GET for each event, with codes such as `%d` and `%p` filled in.' },
};

const ERRORS = {
  400: [
    'Missing receiver number',
    'Sender missing and no global set',
    'Charset or body misformed',
    'UDH field not supported',
    NO_VALID_RECEIVER,
  ],
  402: 'The balance is too low',
  403: [AUTHORIZATION_FAILED, NOT_ROUTABLE, SEVERAL_RECEIVERS_NEED_BULK],
};

function ApiSendsms(summary: string, description: string, errors: object = {}): MethodDecorator {
  return applyDecorators(
    Operation(summary, { status: 202, description, errors: { ...ERRORS, ...errors } }),
    ApiResponse({ status: 202, content: textContent(KANNEL_CONTENT_TYPE, ACCEPTED) }),
  );
}

export const ApiSendsmsByGet = (): MethodDecorator =>
  applyDecorators(
    ApiSendsms(
      "Send a text as Kannel's clients do",
      '`password` is any API key. Binary messages and options such as `udh` are refused by name.',
    ),
    ApiQueryParameters({
      ...PARAMETERS,
      text: { description: 'Up to 1,600 characters.', example: EXAMPLE_TEXT },
      charset: { description: 'The charset of `text`. By default UTF-8, or UTF-16BE with `coding=2`.' },
    }),
  );

export const ApiSendsmsByPost = (): MethodDecorator =>
  applyDecorators(
    ApiSendsms(
      "Send the body as a text, as Kannel's clients do",
      "`X-Kannel-Password` is any API key, and the query is not read. Kannel's `text/xml` form works too.",
      { 415: 'Unsupported content-type' },
    ),
    ApiConsumes('text/plain'),
    ApiBody({ schema: { type: 'string', example: EXAMPLE_TEXT } }),
    ApiHeaders(
      Object.entries(PARAMETERS).map(([name, { description, example }]) => ({
        name: `X-Kannel-${name.replace(/dlr|url|\b\w/g, (start) => start.toUpperCase())}`,
        description,
        required: example !== undefined,
        schema: { type: 'string', example },
      })),
    ),
  );
