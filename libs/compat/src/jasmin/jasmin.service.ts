import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { BalanceService } from '#billing';
import { MessageIntakeService } from '#messages';
import { InvalidInputError } from '#platform';
import { toCurrencyUnits } from '../lynsms/currency-units.js';
import { AddressReader } from '../plain-http/address-reader.js';
import { uuidOf } from '../plain-http/message-uuid.js';
import { type JasminBalanceDto, type JasminRateDto, NOT_DEFINED } from './jasmin.dto.js';
import type { JasminRateRequest, JasminSendRequest } from './read-jasmin-request.js';

const AT_ONCE = { refuse: 'unroutable' } as const;

/** Translates Jasmin's routes into calls to the services behind `/v1`. A Jasmin user is a Postern API key. */
@Injectable()
export class JasminService {
  constructor(
    private readonly addresses: AddressReader,
    private readonly intake: MessageIntakeService,
    private readonly balances: BalanceService,
  ) {}

  /** Accepts a message, and returns its UUID. */
  async send(caller: Principal, request: JasminSendRequest): Promise<string> {
    const { from, to } = await this.readAddresses(caller, request);
    const { messageId } = await this.intake.accept(caller, { ...request, from, to }, AT_ONCE);
    return uuidOf(messageId);
  }

  async getBalance(caller: Principal): Promise<JasminBalanceDto> {
    const { balance } = await this.balances.get(caller);
    return { balance: toCurrencyUnits(balance) ?? NOT_DEFINED, sms_count: NOT_DEFINED };
  }

  /** Routes and prices the message just as sending it would, and stores nothing. */
  async getRate(caller: Principal, request: JasminRateRequest): Promise<JasminRateDto> {
    const draft = {
      body: request.body,
      flash: request.flash,
      ...(await this.readAddresses(caller, request)),
    };
    const [message] = await this.intake.prepareTogether(caller, [draft], AT_ONCE);
    const { cost = null, segments = 1 } = message ?? {};
    return { unit_rate: toCurrencyUnits(cost && cost / segments) ?? 0, submit_sm_count: segments };
  }

  private async readAddresses(
    caller: Principal,
    request: JasminRateRequest,
  ): Promise<{ from: string; to: string }> {
    const { from, to } = await this.addresses.read(caller, request.from, request.to, 'international');
    if (!to) throw new InvalidInputError('Argument [to] is not a phone number.');
    if (request.from === '') return { from: await this.intake.chooseSender(caller, to), to };
    if (!from) throw new InvalidInputError('The sender cannot be read', 'from');
    return { from, to };
  }
}
