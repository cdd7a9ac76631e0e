import { randomBytes } from 'node:crypto';
import type { Request } from 'express';
import { postToLoopback, ScriptedApi, ScriptedApiError } from './scripted-api.js';

const REPORT_KINDS = ['none', 'summary', 'full', 'per_recipient', 'per_recipient_final'];

interface Batch {
  id: string;
  to: string[];
  from: string;
  body: string;
  flash_message: boolean;
  delivery_report: string;
  callback_url?: string;
}

const newId = () => `01J${randomBytes(12).toString('hex').toUpperCase().slice(1)}`;
const withoutPlus = (number: string) => number.replace(/^\+/, '');

/** Sinch's SMS REST API: batches, their per-recipient delivery reports, and inbound texts. It writes numbers with no plus. */
export class SinchSimulator extends ScriptedApi<'send' | 'list'> {
  readonly servicePlanId = randomBytes(16).toString('hex');
  readonly token = randomBytes(16).toString('hex');
  readonly batches: Batch[] = [];

  constructor() {
    super();
    const path = `/xms/v1/${this.servicePlanId}/batches`;
    this.route('send', 'post', path, (request) => ({ status: 201, body: this.createBatch(request) }));
    this.route('list', 'get', path, (request) => {
      this.authenticate(request);
      return { status: 200, body: { count: this.batches.length, page: 0, batches: this.batches.slice(-1) } };
    });
  }

  /** Posts a delivery report, if the batch asked for one of this kind. */
  async report(batch: Batch, status: string, code: number) {
    const isInterim = status === 'Queued' || status === 'Dispatched';
    if (!batch.delivery_report.startsWith('per_recipient')) return;
    if (isInterim && batch.delivery_report === 'per_recipient_final') return;
    const report = { batch_id: batch.id, recipient: batch.to[0], status, code, at: new Date() };
    await this.post(batch.callback_url!, { type: 'recipient_delivery_report_sms', ...report });
  }

  /** Posts an inbound text to the service plan's callback URL. Giving an `id` again plays a redelivery. */
  async receive(url: string, { from, to, body }: Record<'from' | 'to' | 'body', string>, id = newId()) {
    const text = { id, from: withoutPlus(from), to: withoutPlus(to), body, received_at: new Date() };
    await this.post(url, { type: 'mo_text', operator_id: '310260', ...text });
    return id;
  }

  private createBatch(request: Request) {
    this.authenticate(request);
    if (!request.is('application/json')) throw new ScriptedApiError({ status: 415 });
    const { to, from, body, flash_message = false, delivery_report = 'none', callback_url } = request.body;
    const refuse = (status: number, code: string, text: string) =>
      new ScriptedApiError({ status, body: { code, text } });
    const hasTypes = Array.isArray(to) && typeof body === 'string' && typeof flash_message === 'boolean';
    if (!hasTypes || !REPORT_KINDS.includes(delivery_report))
      throw refuse(400, 'syntax_invalid_json', 'The JSON input is invalid or does not match the schema');
    if (!to.every((number) => /^\+?[1-9]\d{6,14}$/.test(number) && !number.endsWith('0001')))
      throw refuse(400, 'syntax_invalid_parameter_format', `The format of parameter 'to' is invalid`);
    if (delivery_report !== 'none' && !callback_url)
      throw refuse(403, 'missing_callback_url', 'Requesting delivery report without any callback URL');

    const batch = {
      id: newId(),
      to: to.map(withoutPlus),
      from: withoutPlus(from),
      body,
      flash_message,
      delivery_report,
      callback_url,
    };
    this.batches.push(batch);
    return { ...batch, type: 'mt_text', canceled: false, created_at: new Date() };
  }

  /** Sinch's 401 has no body. */
  private authenticate(request: Request) {
    if (request.get('authorization') !== `Bearer ${this.token}`) throw new ScriptedApiError({ status: 401 });
  }

  private async post(url: string, body: object) {
    const { ok, status } = await postToLoopback(
      url,
      { 'content-type': 'application/json' },
      JSON.stringify(body),
    );
    if (!ok) throw new Error(`The callback was answered with ${status}`);
  }
}
