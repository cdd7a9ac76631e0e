import { hash, randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import {
  ConflictError,
  DomainError,
  ForbiddenError,
  InvalidInputError,
  OutboundHttpError,
  Settings,
} from '#platform';
import { TenantsService, TenantStatusReader } from '#tenants';
import { NO_SENDERS, readAccountId, readSenders } from '../api/account.js';
import { RingCentralError } from '../api/ringcentral-error.js';
import { type RingCentralApp, RingCentralHttpClient } from '../api/ringcentral-http-client.js';
import { NO_OAUTH_APP } from '../connection/ringcentral-connections.service.js';
import { RingCentralSignOutService } from '../connection/ringcentral-sign-out.service.js';
import { type OauthTokens, parseTokens } from '../connection/tokens.js';
import type { CallbackQueryDto, ConnectTokenDto } from './connect.dto.js';
import {
  type ConnectAttempt,
  RingCentralConnectAttemptsService,
} from './ringcentral-connect-attempts.service.js';
import { RingCentralTenantService } from './ringcentral-tenant.service.js';

const NO_REFRESH = 'The RingCentral app issues no refresh tokens: turn them on in its settings';

/**
 * Connects a tenant's RingCentral account by OAuth's authorization code flow, with PKCE, through the gateway's own
 * RingCentral app. `issueLink` makes a link for a person to open, `begin` sends their browser to RingCentral's sign-in,
 * and `finish` takes the callback and stores the tokens.
 */
@Injectable()
export class RingCentralOauthService {
  constructor(
    private readonly settings: Settings,
    private readonly tenants: TenantsService,
    private readonly tenantStatus: TenantStatusReader,
    private readonly attempts: RingCentralConnectAttemptsService,
    private readonly http: RingCentralHttpClient,
    private readonly tenantService: RingCentralTenantService,
    private readonly signOutService: RingCentralSignOutService,
  ) {}

  async issueLink(caller: Principal, requestedTenantId?: string): Promise<ConnectTokenDto> {
    const { id: tenantId } = await this.tenants.findInReach(caller, requestedTenantId);
    this.requireApp();
    if (!(await this.tenantStatus.read(tenantId)).working)
      throw new ForbiddenError('tenant_not_active', 'Tenant suspended or inactive');
    return { connectUrl: `/v1/rc/connect?token=${await this.attempts.issue({ caller, tenantId })}` };
  }

  /**
   * Finds the name to show on the confirmation page. The link stays valid, since mail scanners and chat previews open
   * links too.
   */
  async findTenantName(token: string): Promise<string> {
    const { caller, tenantId } = await this.attempts.verify('token', token);
    return (await this.tenants.findInReach(caller, tenantId)).name;
  }

  /** Uses up the connect link, and returns the URL of RingCentral's sign-in page. */
  async begin(token: string): Promise<string> {
    const attempt = await this.attempts.consume('token', token);
    const { baseUrl, clientId } = this.requireApp();
    const verifier = randomBytes(32).toString('base64url');
    const query = new URLSearchParams({
      response_type: 'code',
      client_id: clientId,
      redirect_uri: this.redirectUri,
      state: await this.attempts.issue({ ...attempt, verifier }),
      code_challenge: hash('sha256', verifier, 'base64url'),
      code_challenge_method: 'S256',
    });
    return `${baseUrl}/restapi/oauth/authorize?${query.toString()}`;
  }

  async finish({ code, state, error }: CallbackQueryDto): Promise<void> {
    if (error === 'access_denied') throw new InvalidInputError('Access was denied at RingCentral');
    if (!code || !state) throw new InvalidInputError('Missing code or state parameter');
    const attempt = await this.attempts.consume('state', state);
    const app = this.requireApp();
    let tokens: OauthTokens | undefined;
    try {
      tokens = await this.exchangeCode(app, code, attempt);
      await this.connectAccount(app, tokens, attempt);
    } catch (failure) {
      await this.signOutService.signOut({ app, tokens, subscriptionId: null });
      throw toDomainError(failure);
    }
  }

  private async exchangeCode(
    app: RingCentralApp,
    code: string,
    { verifier = '' }: ConnectAttempt,
  ): Promise<OauthTokens> {
    const reply = await this.http.postOauth(app, 'token', {
      grant_type: 'authorization_code',
      code,
      redirect_uri: this.redirectUri,
      client_id: app.clientId,
      code_verifier: verifier,
    });
    return parseTokens(reply);
  }

  private async connectAccount(
    app: RingCentralApp,
    tokens: OauthTokens,
    { caller, tenantId }: ConnectAttempt,
  ): Promise<void> {
    if (!tokens.refreshToken) throw new RingCentralError(NO_REFRESH);
    const call = this.http.withToken(app, tokens.accessToken);
    const senders = await readSenders(call);
    if (senders.length === 0) throw new RingCentralError(NO_SENDERS);
    await this.tenantService.connect(caller, tenantId, {
      tokens,
      senders,
      accountId: await readAccountId(call),
    });
  }

  private requireApp(): RingCentralApp {
    if (!this.settings.ringCentral) throw new ConflictError('ringcentral_not_set_up', NO_OAUTH_APP);
    return this.settings.ringCentral;
  }

  private get redirectUri(): string {
    return `${this.settings.publicUrl}/v1/rc/callback`;
  }
}

function toDomainError(failure: unknown): unknown {
  if (failure instanceof RingCentralError)
    return new DomainError(400, 'ringcentral_refused', failure.message);
  if (!(failure instanceof OutboundHttpError)) return failure;
  return new DomainError(502, 'ringcentral_unreachable', `RingCentral cannot be reached: ${failure.message}`);
}
