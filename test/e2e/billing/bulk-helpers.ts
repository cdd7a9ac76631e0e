import { type Client, eventually, TEXT } from '../../harness/index.js';

export const numbers = (count: number) =>
  Array.from({ length: count }, (_, index) => `+1202${100_000 + index}5`);

export function sendList(api: Client, to: unknown[], fields: object = {}) {
  return api.post('/v1/sms/bulk', { from: TEXT.from, body: 'Hi', to, ...fields });
}

export function sendFile(api: Client, file: string | Buffer, fields: object = {}) {
  const query = new URLSearchParams({ from: TEXT.from, ...fields });
  return api.post(`/v1/sms/bulk?${query}`).type('text/csv').send(file);
}

export async function messageCount(api: Client): Promise<number> {
  return (await api.get('/v1/sms/messages').expect(200)).body.total;
}

/** Polls until a batch has these fields, and returns it. */
export function batchReaches(api: Client, batchId: string, fields: object) {
  return eventually(async () => {
    const { body } = await api.get(`/v1/sms/batches/${batchId}`).expect(200);
    expect(body).toMatchObject(fields);
    return body;
  });
}
