import twilio from 'twilio';
import { type BaseGateway, eventually, type Received, type TestTenant, TEXT } from '../../harness/index.js';

export const SERVICE_SID = `MG${'a1'.repeat(16)}`;
export const FORM = { To: TEXT.to, From: TEXT.from, Body: TEXT.body };

export const messageIdOf = (sid: string) => `msg_${sid.slice(2, 14)}`;
export const formOf = ({ raw }: Received) => Object.fromEntries(new URLSearchParams(raw));

/** A key with Twilio credentials, with Twilio's own SDK pointed at the gateway, and a way to call it without the SDK. */
export class TwilioTestAccount {
  readonly sdk: twilio.Twilio;

  constructor(
    private readonly gateway: BaseGateway,
    readonly keyId: string,
    readonly sid: string,
    readonly token: string,
  ) {
    this.sdk = twilio(sid, token);
    this.sdk.api.baseUrl = this.sdk.messaging.baseUrl = gateway.url;
  }

  static async create(gateway: BaseGateway, { api }: Pick<TestTenant, 'api'>, fields: object = {}) {
    const { keyId, twilioAccountSid, twilioAuthToken } = await api.createKey({ twilio: true, ...fields });
    return new TwilioTestAccount(gateway, keyId, twilioAccountSid, twilioAuthToken);
  }

  /** `path` follows the account's SID. Each call comes from its own address, so a refused one locks nobody out. */
  request(method: string, path: string, form?: Record<string, string> | string) {
    const call = this.gateway
      .as()
      .request(method, `/2010-04-01/Accounts/${this.sid}${path}`)
      .auth(this.sid, this.token);
    return form === undefined
      ? call
      : call.type('form').send(typeof form === 'string' ? form : String(new URLSearchParams(form)));
  }

  reaches(sid: string, status: string) {
    return eventually(async () => {
      const message = await this.sdk.messages(sid).fetch();
      expect(message.status).toBe(status);
      return message;
    });
  }

  /** Asks the SDK's validator whether a request to `origin` is signed with this account's token. */
  hasSigned(origin: string, request: Received) {
    return twilio.validateRequest(
      this.token,
      request.headers['x-twilio-signature'],
      origin + request.path,
      formOf(request),
    );
  }
}
