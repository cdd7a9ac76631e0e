import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { type ActingApp, ActingAppResolver } from '#apps';
import { type MessageDraft, MessageIntakeService, sealText } from '#messages';
import { handsetOf } from '#phone';
import { ConflictError, DatabaseService, SECOND, VaultService } from '#platform';
import { CODE_LENGTH, CODE_PLACEHOLDER, fillTemplate, maskTemplate, newCode } from './one-time-code.js';
import { assertChecksLeft, assertSendsLeft, NOT_TO_A_SANDBOX } from './verification-errors.js';
import { Verification, VERIFICATION_ID } from './verification.entity.js';
import { DEFAULT_TTL_SECONDS, type StartVerificationDto } from './verifications.dto.js';
import { VerificationsRepository } from './verifications.repository.js';

const DEFAULT_TEMPLATE = `Your verification code is: ${CODE_PLACEHOLDER}`;

export interface VerificationRequest extends Readonly<StartVerificationDto> {
  readonly profileId?: string;
  /** Digits of the caller's own choice. In a resend they replace the code. */
  readonly customCode?: string;
}

export interface SentCode {
  readonly verification: Verification;
  readonly messageId: string;
}

/**
 * Starts a verification, or sends the code of a live one again. The verification and its message commit together, so a
 * message that is refused leaves no verification and uses up no resend.
 */
@Injectable()
export class CodeSendingService {
  constructor(
    private readonly database: DatabaseService,
    private readonly vault: VaultService,
    private readonly apps: ActingAppResolver,
    private readonly intake: MessageIntakeService,
    private readonly verifications: VerificationsRepository,
  ) {}

  async send(caller: Principal, request: VerificationRequest): Promise<SentCode> {
    const app = await this.apps.resolveForSending(caller, request);
    const from = request.from ?? (await this.intake.chooseSender(caller, request.to, app));
    for (;;) {
      const sent = await this.trySending(caller, app, from, request);
      if (sent) return sent;
    }
  }

  /**
   * A message is routed and priced outside the transaction, and by then it must have its text. So this reads the live
   * verification twice, and returns undefined if another request has started, ended or changed it in between.
   */
  private async trySending(
    caller: Principal,
    app: ActingApp,
    from: string,
    request: VerificationRequest,
  ): Promise<SentCode | undefined> {
    const { to, carrierOptions, profileId = null, ttlSeconds = DEFAULT_TTL_SECONDS } = request;
    const filter = { appId: app.appId, profileId, to };
    const seen = await this.verifications.findLive(filter);
    if (seen) assertMayResend(seen);
    const template = request.template ?? DEFAULT_TEMPLATE;
    const earlierCode = this.codeOf(seen);
    const length = (request.customCode ?? earlierCode)?.length ?? request.codeLength ?? CODE_LENGTH.byDefault;
    const expiresAt = seen?.expiresAt ?? new Date(Date.now() + ttlSeconds * SECOND);
    const draft: MessageDraft = { from, to, body: maskTemplate(template, length), expiresAt, carrierOptions };
    const prepared = await this.intake
      .prepareTogether(caller, [draft], { app, refuse: 'unroutable' })
      .catch((error: unknown) => {
        // The code that was to be repeated has expired meanwhile, so the next try starts a new one.
        if (!seen || expiresAt.getTime() > Date.now()) throw error;
      });
    if (!prepared) return undefined;

    // Anyone who may read messages can read a sandbox's. So a code never goes both to a sandbox and to a handset.
    const isSandboxed = prepared.some(({ route }) => route?.type === 'sandbox');
    if (isSandboxed && seen?.isSandboxed === false) throw new ConflictError('real_code', NOT_TO_A_SANDBOX);
    const repeatedCode = isSandboxed === seen?.isSandboxed ? earlierCode : undefined;
    const code = request.customCode ?? repeatedCode ?? newCode(length);
    const sealedBody = sealText(this.vault, {
      text: fillTemplate(template, code),
      isForSandbox: isSandboxed,
    });
    const messages = prepared.map((message) => ({ ...message, draft: { ...draft, sealedBody } }));

    return this.database.transaction(async (tx) => {
      // A first send has no row to lock.
      await this.database.lock(tx, `verification:${app.appId}:${profileId ?? ''}:${handsetOf(to)}`);
      const live = await this.verifications.lockLive(tx, filter);
      if (live?.id !== seen?.id || live?.sealedCode !== seen?.sealedCode) return undefined;
      if (live) assertMayResend(live);

      const [accepted] = await this.intake.storeTogether(tx, messages);
      const messageId = accepted?.messageId ?? '';
      const now = new Date();
      const sends = [...(live?.sends ?? []), { messageId, at: now.getTime() }];
      const sealedCode = live && code === earlierCode ? live.sealedCode : this.vault.encrypt(code);
      const verification = live
        ? await this.verifications.update(tx, live, { sends, sealedCode, isSandboxed })
        : await this.verifications.insert(tx, {
            id: VERIFICATION_ID.create(),
            tenantId: app.tenantId,
            ...filter,
            status: 'pending',
            sealedCode,
            sends,
            wrongChecks: 0,
            isSandboxed,
            expiresAt,
            createdAt: now,
            updatedAt: now,
          });
      return { verification, messageId };
    });
  }

  private codeOf(verification: Verification | null): string | undefined {
    return verification?.sealedCode ? this.vault.decrypt(verification.sealedCode) : undefined;
  }
}

function assertMayResend(verification: Verification): void {
  assertChecksLeft(verification);
  assertSendsLeft(verification);
}
