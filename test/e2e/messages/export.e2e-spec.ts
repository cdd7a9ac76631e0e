import { parse } from 'csv-parse/sync';
import { TEXT, useSharedGateway } from '../../harness/index.js';

const gateway = useSharedGateway();

const rowsOf = ({ text }: { text: string }) =>
  parse(text, { bom: true, columns: true }) as Record<string, string>[];

describe('an export of messages', () => {
  it('escapes bodies that a spreadsheet would run as formulas, and leaves the others as they are', async () => {
    const { api } = await gateway.tenant();
    const formulas = ['=1+1', '+SUM(A1:A9)', '-2+3', '@SUM(A1)', '\t1+1', ' =1+1'];
    const plain = ['Zoë said "hi", twice 😀', 'Two\nlines'];
    for (const body of [...formulas, ...plain]) await api.send({ body });

    const rows = rowsOf(await api.get('/v1/sms/messages/export').expect(200));
    expect(rows.map(({ body }) => body).reverse()).toEqual([...formulas.map((text) => `'${text}`), ...plain]);
  });

  it("holds every page of the filter's messages once, and none of another tenant", async () => {
    const [{ api }, neighbour] = await Promise.all([gateway.tenant(), gateway.tenant()]);
    const to = Array.from({ length: 2500 }, (_, n) => `+1555${3_000_000 + n}`);
    const sendAt = new Date(Date.now() + 86_400_000);
    await api.post('/v1/sms/bulk', { from: TEXT.from, body: 'Later', to, sendAt }).expect(202);
    await api.send();
    await neighbour.api.send({ sendAt });

    const rows = rowsOf(await api.get('/v1/sms/messages/export?status=scheduled').expect(200));
    expect(new Set(rows.map(({ messageId }) => messageId)).size).toBe(2500);
    expect(rows).toHaveLength(2500);
  });
});
