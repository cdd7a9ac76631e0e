import { randomBytes, randomInt } from 'node:crypto';
import type { Request } from 'express';
import { postToLoopback, ScriptedApi, ScriptedApiError } from './scripted-api.js';

const GROUP_IDS: Record<string, number> = {
  PENDING: 1,
  UNDELIVERABLE: 2,
  DELIVERED: 3,
  EXPIRED: 4,
  REJECTED: 5,
};
const STATUS_IDS = {
  DELIVERED_TO_OPERATOR: 2,
  DELIVERED_TO_HANDSET: 5,
  UNDELIVERABLE_NOT_DELIVERED: 9,
  REJECTED_SOURCE: 11,
  REJECTED_NOT_ENOUGH_CREDITS: 12,
  REJECTED_SYSTEM_ERROR: 21,
  PENDING_ACCEPTED: 26,
  REJECTED_DESTINATION: 52,
};

export type InfobipStatus = keyof typeof STATUS_IDS;

interface InfobipMessage {
  messageId: string;
  sender: string;
  to: string;
  text: string;
  flash: boolean;
  reportUrl?: string;
}

const newId = () => `4${randomInt(1e9, 1e10)}${randomInt(1e10, 1e11)}`;

function statusOf(name: InfobipStatus) {
  const [groupName] = name.split('_');
  return {
    groupId: GROUP_IDS[groupName],
    groupName,
    id: STATUS_IDS[name],
    name,
    description: name.toLowerCase(),
  };
}

/** Version 3 of Infobip's SMS API. It refuses messages inside a 200, and its callbacks each hold a list of results. */
export class InfobipSimulator extends ScriptedApi<'send' | 'balance'> {
  readonly apiKey = `${randomBytes(16).toString('hex')}-${randomBytes(8).toString('hex')}`;
  readonly messages: InfobipMessage[] = [];
  /** The statuses with which the next messages are refused, in order. */
  readonly refusals: InfobipStatus[] = [];

  constructor() {
    super();
    this.route('send', 'post', '/sms/3/messages', (request) => ({ status: 200, body: this.send(request) }));
    this.route('balance', 'get', '/account/1/balance', (request) => {
      this.authenticate(request);
      return { status: 200, body: { balance: 47.79, currency: 'EUR' } };
    });
  }

  /** Posts the reports in one call, to the URL that came with the first message unless a subscription's is given. */
  report(reports: [InfobipMessage, InfobipStatus][], url = reports[0][0].reportUrl!) {
    const results = reports.map(([{ messageId, to, sender }, name]) => {
      const error = name.startsWith('UNDELIVERABLE')
        ? { id: 27, name: 'EC_ABSENT_SUBSCRIBER' }
        : { id: 0, name: 'NO_ERROR' };
      return {
        messageId,
        to,
        sender,
        messageCount: 1,
        status: statusOf(name),
        error: { ...error, permanent: false },
      };
    });
    return postToLoopback(url, { 'content-type': 'application/json' }, JSON.stringify({ results }));
  }

  /** Forwards inbound texts in one call. `cleanText` lacks the first word, which Infobip takes for a keyword. */
  forward(url: string, texts: Record<'messageId' | 'from' | 'to' | 'text', string>[]) {
    const results = texts.map((each) => ({
      ...each,
      cleanText: each.text.replace(/^\S+\s*/, ''),
      smsCount: 1,
    }));
    const body = { results, messageCount: results.length, pendingMessageCount: 0 };
    return postToLoopback(url, { 'content-type': 'application/json' }, JSON.stringify(body));
  }

  private send(request: Request) {
    this.authenticate(request);
    const [{ sender, destinations, content, options = {}, webhooks }] = request.body?.messages ?? [{}];
    const { flash = false } = options;
    if (!Array.isArray(destinations) || typeof content?.text !== 'string' || typeof flash !== 'boolean')
      throw new ScriptedApiError({
        status: 400,
        body: { errorCode: 'E400', description: 'Request cannot be processed.' },
      });

    const messages = destinations.map(({ to, messageId = newId() }) => {
      const name =
        this.refusals.shift() ?? (/^\d{7,15}$/.test(to) ? 'PENDING_ACCEPTED' : 'REJECTED_DESTINATION');
      if (name === 'PENDING_ACCEPTED')
        this.messages.push({
          messageId,
          sender,
          to,
          text: content.text,
          flash,
          reportUrl: webhooks?.delivery?.url,
        });
      return { messageId, status: statusOf(name), destination: to, details: { messageCount: 1 } };
    });
    return { bulkId: newId(), messages };
  }

  private authenticate(request: Request) {
    if (request.get('authorization') === `App ${this.apiKey}`) return;
    const description = 'The request lacks valid authentication credentials for the requested resource.';
    throw new ScriptedApiError({ status: 401, body: { errorCode: 'E401', description, violations: [] } });
  }
}
