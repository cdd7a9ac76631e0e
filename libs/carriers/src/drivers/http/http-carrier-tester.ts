import { Injectable } from '@nestjs/common';
import { buildConnector } from 'undici';
import { EgressGuard, OutboundHttpClient, SECOND } from '#platform';
import type { HttpConfig } from './config/http-config.js';
import type { EchoMask } from './reading/echo-mask.js';
import { faultOf, isSuccess } from './reading/read-reply.js';
import { buildHeaders, fillUrl, secretsOnly } from './sending/build-request.js';
import { placeholdersIn } from './sending/template.js';

const TIMEOUT_MS = 10 * SECOND;

/** Checks what can be checked of an HTTP carrier without sending. It never asks for `url`, since that could send a text. */
@Injectable()
export class HttpCarrierTester {
  constructor(
    private readonly http: OutboundHttpClient,
    private readonly egress: EgressGuard,
  ) {}

  /** Throws if the check fails. Resolves with a sentence on what it could not check, if there is one. */
  async test(config: HttpConfig, mask: EchoMask): Promise<string | undefined> {
    const source = secretsOnly(config);
    if (config.testUrl === undefined) {
      const url = new URL(fillUrl(config.url, source));
      await this.connect(url);
      return `Only the connection to ${url.host} was tried, not the credentials or the templates. Set config.testUrl to try the credentials.`;
    }
    const needsNoMessage = ([, template]: [string, string]): boolean =>
      placeholdersIn(template).every(({ secret }) => secret);
    const headers = Object.fromEntries(Object.entries(config.headers ?? {}).filter(needsNoMessage));
    const reply = await this.http.request({
      method: 'GET',
      url: fillUrl(config.testUrl, source),
      headers: buildHeaders({ headers, basicAuth: config.basicAuth }, source),
      timeoutMs: TIMEOUT_MS,
    });
    if (!isSuccess(reply)) throw new Error(faultOf(config, reply, mask).error);
    return undefined;
  }

  /** Opens a connection, with TLS and its certificate check for https, and closes it without a request. */
  private connect({ protocol, host, hostname, port }: URL): Promise<void> {
    this.egress.assertIpAllowed(hostname);
    const connect = buildConnector({ lookup: this.egress.lookup, timeout: TIMEOUT_MS });
    return new Promise((resolve, reject) => {
      connect({ protocol, host, hostname: hostname.replace(/^\[|]$/g, ''), port }, (error, socket) => {
        socket?.destroy();
        if (error) reject(error);
        else resolve();
      });
    });
  }
}
