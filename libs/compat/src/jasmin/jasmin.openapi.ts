import { applyDecorators } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiResponse } from '@nestjs/swagger';
import { MESSAGE_ID } from '#messages';
import { Operation } from '#platform';
import {
  ApiQueryParameters,
  type ParameterDescriptions,
  textContent,
} from '../plain-http/describe-parameters.js';
import { uuidOf } from '../plain-http/message-uuid.js';
import { NO_ROUTE } from './jasmin-errors.js';
import { JasminBalanceDto, JasminRateDto } from './jasmin.dto.js';

export const PONG = 'Jasmin/PONG';

const EXAMPLE = { to: '15551234567', content: 'Your order has shipped.' };

const ACCOUNT_ARGUMENTS: ParameterDescriptions = { username: { description: 'It is not checked.' } };

const RATE_ARGUMENTS: ParameterDescriptions = {
  ...ACCOUNT_ARGUMENTS,
  to: { description: 'One number, in digits, with or without a plus.', example: EXAMPLE.to },
  from: { description: "By default, one of the numbers that the tenant's carriers list." },
  content: { description: 'The text: UTF-8 in coding 0, and otherwise the bytes of its coding.' },
  'hex-content': { description: 'In place of `content`: the bytes of the text in its coding, in hex.' },
  coding: {
    description:
      "SMPP's data_coding: 0 by default, and 8 for UTF-16BE. 240 and 24 are the same as flash. Binary codings are refused.",
  },
};

const SEND_ARGUMENTS: ParameterDescriptions = {
  ...RATE_ARGUMENTS,
  'validity-period': { description: 'Gives up after this many minutes from now.' },
  sdt: { description: 'Holds the text until this SMPP time, such as `000000010000000R` for one hour.' },
  'dlr-url': { description: 'Gets the receipts, and must answer `ACK/Jasmin`.' },
  'dlr-level': { description: "1 (the default) for the carrier's answer, 2 for the outcome, 3 for both." },
  'dlr-method': { description: '`POST` (the default) or `GET`.' },
};

const MESSAGE_ERRORS = {
  400: ['Mandatory argument [to] is not found.', 'Argument [colour] is unknown.'],
  402: 'The balance is too low',
  412: NO_ROUTE,
};

const ApiSend = (summary: string): MethodDecorator =>
  applyDecorators(
    Operation(summary, {
      description: "`password` is any API key. The UUID's last group is the message's id, without `msg_`.",
      errors: MESSAGE_ERRORS,
    }),
    ApiResponse({
      status: 200,
      content: textContent('text/plain', `Success "${uuidOf(MESSAGE_ID.example)}"`),
    }),
  );

export const ApiJasminSendByGet = (): MethodDecorator =>
  applyDecorators(
    ApiSend("Send a text as Jasmin's clients do"),
    ApiQueryParameters({
      ...SEND_ARGUMENTS,
      content: {
        description: 'UTF-8 in coding 0, and otherwise bytes. Or give `hex-content`.',
        example: EXAMPLE.content,
      },
    }),
  );

export const ApiJasminSendByPost = (): MethodDecorator =>
  applyDecorators(
    ApiSend("Send a text from a form or JSON, as Jasmin's clients do"),
    ApiConsumes('application/x-www-form-urlencoded', 'application/json'),
    ApiBody({
      description: 'The body may hold the `password` too.',
      schema: {
        type: 'object',
        required: ['to'],
        properties: Object.fromEntries(
          Object.entries(SEND_ARGUMENTS).map(([name, described]) => [name, { type: 'string', ...described }]),
        ),
        example: EXAMPLE,
      },
      examples: { text: { value: EXAMPLE } },
    }),
  );

export const ApiJasminBalance = (): MethodDecorator =>
  applyDecorators(
    Operation("Read the balance, as Jasmin's clients do", { reply: JasminBalanceDto }),
    ApiQueryParameters(ACCOUNT_ARGUMENTS),
  );

export const ApiJasminRate = (): MethodDecorator =>
  applyDecorators(
    Operation('Ask what a text would cost, without sending it', {
      reply: JasminRateDto,
      errors: MESSAGE_ERRORS,
    }),
    ApiQueryParameters(RATE_ARGUMENTS),
  );

export const ApiJasminPing = (): MethodDecorator =>
  applyDecorators(
    Operation("Check that the gateway answers, as Jasmin's clients do", {}),
    ApiResponse({ status: 200, content: textContent('text/plain', PONG) }),
  );
