import { Injectable } from '@nestjs/common';
import { assertScopes, AuthenticationService, type Principal, RevocationWatcher } from '#access';
import { ApiKey, ApiKeyCredentialSource } from '#api-keys';
import { DatabaseService } from '#platform';
import { type BindRequest, type DefaultAlphabet, PduError, type SmppSession, Status } from '#smpp';
import { SmppOutboxRepository } from '../outbox/smpp-outbox.repository.js';
import { BindLimiter } from './bind-limiter.js';

export interface ClientBind {
  readonly session: SmppSession;
  /** A key has one system id, so this stands for both. */
  readonly keyId: string;
  readonly maySubmit: boolean;
  /** What the client means by data_coding 0, as its key said when it bound. */
  readonly alphabet: DefaultAlphabet;
  /** As of the last check, less than a second ago. */
  caller: Principal;
}

/** Admits a bind by the same rules as an HTTP request, and ends it when its key stops working. */
@Injectable()
export class BindAuthenticator {
  constructor(
    private readonly database: DatabaseService,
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
    const caller = await this.authentication.admit(ip, () => this.keys.identifyBind(systemId, password));
    const receives = command !== 'bind_transmitter';
    const mayRead = caller.scopes.includes('sms:read');
    // A key that only sends still has receipts to collect.
    if (!receives || !mayRead) assertScopes(caller, 'sms:send');

    const keyId = caller.credential.id;
    const { smppAlphabet: alphabet } = await this.database.manager.findOneByOrFail(ApiKey, { id: keyId });
    const slot = await this.bindLimiter.acquireSlot(keyId, session.ended);
    if (receives) await this.outbox.subscribe(keyId, mayRead ? caller.tenantId : null);
    if (!session.isOpen) throw new PduError(Status.ESME_RBINDFAIL, 'The link closed before it was bound');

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
