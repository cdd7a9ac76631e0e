import { Injectable } from '@nestjs/common';
import { OutboundHttpClient, type OutboundReply, type OutboundRequest, SECOND } from '#platform';
import { basicAuthorization } from '../../../http-helpers/http-replies.js';

/** The API path of the signed-in user, whom RingCentral calls an extension. */
export const EXTENSION_PATH = '/restapi/v1.0/account/~/extension/~';

const TIMEOUT_MS = 15 * SECOND;
/** Replies can be large, because a page of the message store holds up to a thousand messages. */
const MAX_BYTES = 8 * 1024 * 1024;

/** An app that is registered with RingCentral. */
export interface RingCentralApp {
  readonly clientId: string;
  readonly clientSecret: string;
  readonly baseUrl: string;
}

/** Makes an API call as one signed-in user. A `FormData` is sent as a multipart form, and any other body as JSON. */
export type ApiCall = (
  method: OutboundRequest['method'],
  path: string,
  body?: object,
) => Promise<OutboundReply>;

/**
 * Makes RingCentral's two kinds of HTTP request: OAuth requests and API calls. It keeps no state. Tokens and rate
 * limits are the job of `RingCentralApiClient`.
 */
@Injectable()
export class RingCentralHttpClient {
  constructor(private readonly http: OutboundHttpClient) {}

  postOauth(
    app: RingCentralApp,
    route: 'token' | 'revoke',
    form: Record<string, string>,
  ): Promise<OutboundReply> {
    return this.http.request({
      method: 'POST',
      url: `${app.baseUrl}/restapi/oauth/${route}`,
      headers: {
        accept: 'application/json',
        authorization: basicAuthorization(app.clientId, app.clientSecret),
        'content-type': 'application/x-www-form-urlencoded',
      },
      body: new URLSearchParams(form).toString(),
      timeoutMs: TIMEOUT_MS,
    });
  }

  withToken({ baseUrl }: RingCentralApp, accessToken: string): ApiCall {
    return async (method, path, body) => {
      const encoded = body && (await encodeBody(body));
      return this.http.request({
        method,
        url: baseUrl + path,
        headers: {
          accept: 'application/json',
          authorization: `Bearer ${accessToken}`,
          'content-type': encoded?.type,
        },
        body: encoded?.content,
        timeoutMs: TIMEOUT_MS,
        maxBytes: MAX_BYTES,
      });
    };
  }
}

async function encodeBody(body: object): Promise<{ type?: string; content: string | Buffer }> {
  if (!(body instanceof FormData)) return { type: 'application/json', content: JSON.stringify(body) };
  // A `Response` is the standard way to have a form encoded, with a boundary in its type.
  const multipart = new Response(body);
  return {
    type: multipart.headers.get('content-type') ?? undefined,
    content: Buffer.from(await multipart.arrayBuffer()),
  };
}
