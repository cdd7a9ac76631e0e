import { Injectable } from '@nestjs/common';
import { assertCovers, assertScopes, type Principal, rateLimitOf } from '#access';
import { ApiKeysService, type KeyDto } from '#api-keys';
import { ForbiddenError, InvalidInputError } from '#platform';
import { WebhookFormatRegistry } from '../formats/webhook-format-registry.js';
import type { WebhookEndpoint } from './webhook-endpoint.entity.js';

export type FormatChoice = Pick<WebhookEndpoint, 'format' | 'method' | 'keyId' | 'sendReplies'>;

/**
 * The rules for an endpoint's format and the settings that go with it. Whoever chooses the URL of an endpoint that sends
 * replies can have texts sent in its key's name, and so must be allowed to send as much itself.
 */
@Injectable()
export class EndpointFormatPolicy {
  constructor(
    private readonly keys: ApiKeysService,
    private readonly formats: WebhookFormatRegistry,
  ) {}

  /** Returns the app of a key that the caller may manage. An endpoint that names a key belongs to that app. */
  async findAppIdOf(caller: Principal, keyId: string): Promise<string> {
    return (await this.keys.get(caller, keyId)).appId;
  }

  /**
   * Checks the choice for an endpoint of this app. If it needs a key and names none, it gets the caller's own, or else
   * the app's primary key.
   */
  async resolve(caller: Principal, appId: string, choice: FormatChoice): Promise<FormatChoice> {
    const { format, method, sendReplies } = choice;
    const foreignFormat = this.formats.findForeign(format);
    if (!foreignFormat && method === 'GET')
      throw new InvalidInputError('method must be POST for the format postern', 'method');
    if (sendReplies && !foreignFormat?.readAnswer)
      throw new InvalidInputError(
        `sendReplies must be false: the format ${format} has no replies`,
        'sendReplies',
      );
    if (choice.keyId !== null && !foreignFormat?.readAnswer)
      throw new InvalidInputError(`keyId has no use in the format ${format}`, 'keyId');
    if (format !== 'twilio' && !sendReplies && choice.keyId === null) return choice;

    const keyId = choice.keyId ?? (caller.appId === appId ? caller.keyId : null);
    const key = keyId === null ? undefined : await this.findKey(caller, appId, keyId);
    if (format === 'twilio' && !key?.twilioAccountSid)
      throw new InvalidInputError(
        'keyId must name a key that was made with twilio: true, whose auth token signs',
        'keyId',
      );
    const sender = key ?? (await this.keys.getPrimary(caller, appId));
    if (sender.revokedAt) throw new InvalidInputError('keyId must name a key that is not revoked', 'keyId');
    if (sendReplies) assertMaySendAs(caller, sender);
    return { ...choice, keyId: sender.keyId };
  }

  private async findKey(caller: Principal, appId: string, keyId: string): Promise<KeyDto> {
    const key = await this.keys.get(caller, keyId);
    if (key.appId !== appId)
      throw new InvalidInputError("keyId must name a key of the endpoint's app", 'keyId');
    return key;
  }
}

/** A reply uses only one of its key's scopes, and is no request, so the key's other scopes and its rate limit do not count. */
function assertMaySendAs(caller: Principal, key: KeyDto): void {
  const { keyId, scopes, appId, tenantId, allowedIps, expiresAt, dailyCap, monthlyCap } = key;
  assertScopes(caller, 'sms:send');
  if (!scopes.includes('sms:send'))
    throw new InvalidInputError('sendReplies needs a keyId that has the scope sms:send', 'keyId');
  if (keyId === caller.keyId) return;
  if (caller.limits.dailyCap !== null || caller.limits.monthlyCap !== null)
    throw new ForbiddenError('capped_key', 'A key that has a cap can have replies sent only in its own name');
  const limits = { allowedIps, expiresAt, dailyCap, monthlyCap, rateLimit: rateLimitOf(caller) };
  assertCovers(caller, { isAdmin: false, scopes: ['sms:send'], reach: 'app', appId, tenantId, limits });
}
