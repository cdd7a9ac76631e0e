import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { InvalidInputError, OutboundHttpClient, SECOND, VaultService } from '#platform';
import type { CallbackReport, CallbackRequest } from '../../callbacks/callback-request.js';
import { CallbackUrlService, TOKEN_LENGTH } from '../../callbacks/callback-url.service.js';
import { CarrierCircuitBreaker } from '../../carrier-circuit-breaker.js';
import type {
  CarrierDriver,
  ConfiguredHost,
  DecryptedCarrier,
  OutboundMessage,
  RequestPreview,
  SampleMessage,
  SendOutcome,
} from '../../carrier-driver.js';
import { outcomeOfNoReply } from '../../http-helpers/http-replies.js';
import { checkHttpConfig } from './config/check-http-config.js';
import { receiptsNameOurId, warningsOf } from './config/config-warnings.js';
import type { HttpConfig } from './config/http-config.js';
import { hideTypedCredentials } from './config/typed-credentials.js';
import { HttpCarrierTester } from './http-carrier-tester.js';
import { EchoMask, MASK } from './reading/echo-mask.js';
import { multipartAsForm } from './reading/multipart.js';
import { readCallback } from './reading/read-callback.js';
import { readReply } from './reading/read-reply.js';
import { buildRequest, fillUrl, findObstacle, secretsOnly } from './sending/build-request.js';

const TIMEOUT_MS = 15 * SECOND;
const MAX_REPLY_BYTES = 64 * 1024;
/** How long a receipt has to prove that a message whose reply was lost did leave, before the message is sent again. */
const RECEIPT_WAIT_MS = 10 * SECOND;

type HttpCarrier = DecryptedCarrier<HttpConfig>;

/** Sends through any HTTP API, by the templates of the carrier's config, and reads the API's answers by its paths. */
@Injectable()
export class HttpDriver implements CarrierDriver<HttpConfig> {
  readonly hideCredentials = hideTypedCredentials;
  readonly checkConfig = checkHttpConfig;

  constructor(
    private readonly http: OutboundHttpClient,
    private readonly callbackUrls: CallbackUrlService,
    private readonly breaker: CarrierCircuitBreaker,
    private readonly tester: HttpCarrierTester,
    private readonly vault: VaultService,
  ) {}

  capacity(): number {
    return 20;
  }

  hostOf(config: HttpConfig): ConfiguredHost {
    return { field: 'url', host: urlOf(config).hostname };
  }

  /** Anyone could copy a config that has no secrets, so it gets a key that equals no other. */
  accountOf(config: HttpConfig): string {
    const secrets = Object.values(config.secrets ?? {}).sort();
    return secrets.length > 0 ? JSON.stringify([urlOf(config).origin, secrets]) : randomUUID();
  }

  async send(carrier: HttpCarrier, message: OutboundMessage): Promise<SendOutcome> {
    const { id, config } = carrier;
    const source = {
      ...secretsOnly(config),
      message,
      receiptUrl: this.callbackUrls.urlOf(id, message.messageId),
    };
    const obstacle = findObstacle(config, source);
    if (obstacle) return { kind: 'declined', ...obstacle };

    await message.pace(message.segments);
    const outcome = await this.http
      .request({ ...buildRequest(config, source), timeoutMs: TIMEOUT_MS, maxBytes: MAX_REPLY_BYTES })
      .then(
        (reply) => readReply(config, reply, message, this.maskOf(carrier)),
        (failure: unknown) => outcomeOfNoReply('The carrier', failure),
      );
    const awaitsReceipt = outcome.kind === 'unknown' && receiptsNameOurId(config);
    return awaitsReceipt ? { ...outcome, receiptWaitMs: RECEIPT_WAIT_MS } : outcome;
  }

  /** The request is built from masks in place of the secrets, so no encoding of a secret can be in it. */
  preview({ id, config }: Pick<HttpCarrier, 'id' | 'config'>, message: SampleMessage): RequestPreview {
    const secrets = Object.fromEntries(Object.keys(config.secrets ?? {}).map((name) => [name, MASK]));
    const source = {
      message,
      secrets,
      receiptUrl: `${this.callbackUrls.maskedUrlOf(id)}/${message.messageId}`,
    };
    const obstacle = findObstacle(config, source);
    if (obstacle) throw new InvalidInputError(obstacle.error, 'message');
    const request = buildRequest(config, source);
    const headers = { ...request.headers, ...(config.basicAuth && { Authorization: `Basic ${MASK}` }) };
    return { request: { ...request, headers }, warnings: warningsOf(config) };
  }

  async test(carrier: HttpCarrier): Promise<{ warning?: string }> {
    const unchecked = await this.tester.test(carrier.config, this.maskOf(carrier));
    const warnings = [...warningsOf(carrier.config), ...(unchecked ? [unchecked] : [])];
    return warnings.length > 0 ? { warning: warnings.join(' ') } : {};
  }

  async readCallback(carrier: HttpCarrier, request: CallbackRequest): Promise<CallbackReport> {
    const readable = { ...request, bytes: await multipartAsForm(request) };
    const { receipts, inbound, hasUnreadable } = readCallback(carrier, readable, this.maskOf(carrier));
    if (hasUnreadable)
      await this.breaker.recordError(
        carrier.id,
        `A ${request.method} to the callback URL had something that fits neither config.receipts nor config.inbound, and that was dropped`,
      );
    return { receipts, inbound, answer: carrier.config.callbackAnswer };
  }

  /** The token in the callback URL is a secret too, and the carrier is given it in `{{receiptUrl}}`. */
  private maskOf({ id, config }: HttpCarrier): EchoMask {
    const token = this.callbackUrls.urlOf(id).slice(-TOKEN_LENGTH);
    return new EchoMask([...Object.values(config.secrets ?? {}), token], (text) =>
      this.vault.digest(`carrier's id:${text}`),
    );
  }
}

function urlOf(config: HttpConfig): URL {
  return new URL(fillUrl(config.url, secretsOnly(config)));
}
