import pg from 'pg';
import { type BaseGateway, type Client, eventually, TEXT } from '../../harness/index.js';

export const ERASED = '[erased]';

export const read = async (api: Client, path: string) => (await api.get(path).expect(200)).body;
export const messageOf = (api: Client, messageId: string) => read(api, `/v1/sms/status/${messageId}`);

/** Plays a message from a handset on a sandbox carrier, and returns its id. */
export async function playInbound(api: Client, from: string, body: string): Promise<string> {
  return (await api.post('/v1/sandbox/inbound', { from, to: TEXT.from, body }).expect(202)).body.messageId;
}

export async function startErasure(api: Client, subject: object): Promise<string> {
  return (await api.post('/v1/erasures', subject).expect(202)).body.erasureId;
}

export function erasureDone(api: Client, erasureId: string) {
  return eventually(async () => {
    const erasure = await read(api, `/v1/erasures/${erasureId}`);
    expect(erasure.status).toBe('done');
    return erasure;
  });
}

export const erase = async (api: Client, subject: object) =>
  erasureDone(api, await startErasure(api, subject));

/** Waits until the one webhook delivery of a message has had an attempt, and returns it with its payload and log. */
export function attemptedDelivery(api: Client, messageId: string) {
  return eventually(async () => {
    const { deliveries } = await read(api, `/v1/webhook-deliveries?messageId=${messageId}`);
    expect(deliveries[0].attempts).toBeGreaterThan(0);
    return read(api, `/v1/webhook-deliveries/${deliveries[0].deliveryId}`);
  });
}

/** Runs a statement in a transaction that stays open, and returns the function that rolls it back. */
export async function openTransaction(gateway: BaseGateway, statement: string, values: unknown[] = []) {
  const client = new pg.Client({ connectionString: gateway.env.DATABASE_URL });
  await client.connect();
  await client.query('BEGIN');
  await client.query(statement, values);
  return () => client.end();
}
