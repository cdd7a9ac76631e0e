import { randomInt } from 'node:crypto';
import request from 'supertest';
import { eventually } from './eventually.js';
import type { OpenApiValidator } from './openapi-validator.js';

/** The fields of a valid message. A test spreads it, and overrides only what it is about. */
export const TEXT = { to: '+15551234567', from: '+15550001111', body: 'Hello' };

/**
 * Picks a random client address for X-Forwarded-For, so that one test's failed attempts do not lock another test out.
 */
const randomAddress = () => `198.18.${randomInt(256)}.${randomInt(1, 255)}`;

/**
 * An HTTP client for the gateway, with one credential and one client address. Its methods return supertest requests,
 * and every reply is checked against the OpenAPI document.
 */
export class Client {
  constructor(
    readonly url: string,
    private readonly spec: OpenApiValidator,
    readonly token?: string,
    readonly address = randomAddress(),
  ) {}

  /** Returns a client with the same credential that seems to call from another IP address. */
  from(address: string) {
    return new Client(this.url, this.spec, this.token, address);
  }

  /** Returns a client with the same credential that calls another process of the gateway. */
  at({ url }: { url: string }) {
    return new Client(url, this.spec, this.token, this.address);
  }

  request(method: string, path: string, body?: object | string) {
    const call = request(this.url)[method.toLowerCase() as 'get'](path).set('X-Forwarded-For', this.address);
    if (this.token) call.set('Authorization', `Bearer ${this.token}`);
    if (body !== undefined) call.type('json').send(body);
    return call.expect((reply) => this.spec.check(method.toUpperCase(), path, reply));
  }

  get = (path: string) => this.request('GET', path);
  post = (path: string, body?: object | string) => this.request('POST', path, body);
  put = (path: string, body?: object | string) => this.request('PUT', path, body);
  patch = (path: string, body?: object | string) => this.request('PATCH', path, body);
  delete = (path: string) => this.request('DELETE', path);

  /** Sends a message, and returns its id. */
  async send(fields: object = {}): Promise<string> {
    return (await this.post('/v1/sms/send', { ...TEXT, ...fields }).expect(202)).body.messageId;
  }

  /** Polls until the message has the status, and returns the message. */
  reaches(messageId: string, status: string, timeoutMs?: number) {
    return eventually(async () => {
      const { body } = await this.get(`/v1/sms/status/${messageId}`).expect(200);
      if (body.status !== status) throw new Error(`Expected ${status}, but it is ${JSON.stringify(body)}`);
      return body;
    }, timeoutMs);
  }

  async timeline(messageId: string) {
    return (await this.get(`/v1/sms/messages/${messageId}/timeline`).expect(200)).body.timeline;
  }

  /** Creates an API key, and returns the body of the reply, with a client that uses the key as `api`. */
  async createKey(fields: object = {}) {
    const { body } = await this.post('/v1/api-keys', { name: 'Test key', ...fields }).expect(201);
    return { ...body, api: new Client(this.url, this.spec, body.apiKey) };
  }
}
