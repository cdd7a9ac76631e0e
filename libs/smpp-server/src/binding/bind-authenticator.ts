import { Injectable } from '@nestjs/common';
import { assertScopes, AuthenticationService, type Principal, RevocationWatcher } from '#access';
import { ApiKeyCredentialSource } from '#api-keys';
import { type BindRequest, CommandStatus, type DefaultAlphabet, PduError, type SmppSession } from '#smpp';
import { SmppOutboxRepository } from '../outbox/smpp-outbox.repository.js';
import { SmppClientsRepository } from '../smpp-clients.repository.js';
import { BindLimiter } from './bind-limiter.js';

/** An SMPP client's session once it has logged in. */
export interface ClientBind {
  readonly session: SmppSession;
  /** The id of the API key that the client bound with. A key has one system id, so this identifies both. */
  readonly keyId: string;
  readonly maySubmit: boolean;
  /** What the client means by data_coding 0, according to its key at the time of the bind. */
  readonly alphabet: DefaultAlphabet;
  /** The key's principal (its identity and scopes) as of the last revocation check, less than a second ago. */
  caller: Principal;
}

/**
 * Authenticates a bind, which is SMPP's login, by the same rules as an HTTP request. It then watches the API key, and
 * unbinds the session when the key stops working.
 */
@Injectable()
export class BindAuthenticator {
  constructor(
    private readonly clients: SmppClientsRepository,
    private readonly authentication: AuthenticationService,
    private readonly keys: ApiKeyCredentialSource,
    private readonly revocationWatcher: RevocationWatcher,
    private readonly bindLimiter: BindLimiter,
    private readonly outbox: SmppOutboxRepository,
  ) {}

  async admit(
    session: SmppSession,
    ip: string,
    { command, systemId, password }: BindRequest,
  ): Promise<ClientBind> {
    const caller = await this.authentication.authenticate(ip, () =>
      this.keys.identifyBind(systemId, password),
    );
    const receives = command !== 'bind_transmitter';
    const mayRead = caller.scopes.includes('sms:read');
    // A receiving bind needs only one of the two scopes: a key that can only send still has receipts to collect.
    if (!receives || !mayRead) assertScopes(caller, 'sms:send');

    const keyId = caller.credential.id;
    const alphabet = await this.clients.findAlphabet(keyId);
    const slot = await this.bindLimiter.acquireSlot(keyId, session.ended);
    if (receives) await this.outbox.subscribe(keyId, mayRead ? caller.tenantId : null);
    if (!session.isOpen)
      throw new PduError(CommandStatus.ESME_RBINDFAIL, 'The link closed before it was bound');

    const bind = { session, keyId, caller, alphabet, maySubmit: command !== 'bind_receiver' };
    const unwatch = this.revocationWatcher.watch(caller, {
      onChecked(current) {
        bind.caller = current;
        slot.ensureHeld().catch(() => session.unbind('The bind lost its slot'));
      },
      onRefused: ({ message }) => void session.unbind(message),
    });
    session.ended.addEventListener('abort', unwatch);
    return bind;
  }
}
