import type { BaseGateway, Client, TestTenant } from '../../harness/index.js';

export const PRICE = 1000;

/** Creates a prepaid tenant that pays `PRICE` for each segment to +1, with a balance that covers this many segments. */
export async function prepaidTenant(
  gateway: BaseGateway,
  segments: number,
  options: Parameters<BaseGateway['tenant']>[0] = {},
): Promise<TestTenant> {
  const tenant = await gateway.tenant(options);
  const path = `/v1/tenants/${tenant.tenantId}`;
  await gateway.admin.put(`${path}/billing`, { prepaid: true }).expect(200);
  await gateway.admin.put(`${path}/prices`, { prices: [{ prefix: '+1', perSegment: PRICE }] }).expect(200);
  await gateway.admin.post(`${path}/top-ups`, { amount: segments * PRICE }).expect(201);
  return tenant;
}

export async function balanceOf(api: Client): Promise<number> {
  return (await api.get('/v1/balance').expect(200)).body.balance;
}

/** Returns every ledger entry, newest first. */
export async function ledgerOf(api: Client) {
  const entries = [];
  for (let cursor: string | null = ''; cursor !== null;) {
    const { body } = await api.get(`/v1/ledger?limit=100&cursor=${cursor}`).expect(200);
    entries.push(...body.entries);
    cursor = body.nextCursor;
  }
  return entries;
}

export const inAnHour = () => new Date(Date.now() + 3_600_000).toISOString();
