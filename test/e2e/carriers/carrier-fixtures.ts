import { type BaseGateway, type Client, eventually } from '../../harness/index.js';

/** Returns helpers that send and read messages with one tenant's client. */
export function messagesOf(api: Client) {
  return {
    /** Sends a message, and returns it once it has the status. */
    sendUntil: async (status: string, text: object = {}) => api.reaches(await api.send(text), status),
    steps: async (id: string): Promise<string[]> => (await api.timeline(id)).map(({ type }) => type),
    attempts: async (id: string) => (await api.timeline(id)).filter(({ type }) => type === 'attempt'),
    count: async (status: string): Promise<number> =>
      (await api.get(`/v1/sms/messages?status=${status}`).expect(200)).body.total,
    /** Returns the inbound messages, oldest first. */
    inbound: async () =>
      (await api.get('/v1/sms/messages?direction=inbound').expect(200)).body.messages.reverse(),
  };
}

/**
 * Returns helpers that create tenants and carriers for a file's tests. The simulators that are passed to `run` are
 * stopped after the file. Call this after getting the gateway, so that the gateway lets go of them first.
 */
export function useCarrierFixtures(gateway: BaseGateway) {
  const simulators: { stop(): Promise<void> }[] = [];
  afterAll(() => Promise.all(simulators.map((each) => each.stop())));

  const addCarrier = async (tenantId: string, fields: object) => {
    const { carrierId, callbackUrl } = await gateway.carrier(tenantId, fields);
    const path = `/v1/carriers/${carrierId}`;
    const read = async () => (await gateway.admin.get(path).expect(200)).body;
    return {
      carrierId: carrierId as string,
      callbackUrl: callbackUrl as string,
      path,
      read,
      waitForCarrier: (shown: object) => eventually(async () => expect(await read()).toMatchObject(shown)),
      change: (changes: object) => gateway.admin.put(path, changes).expect(200),
      test: async () => (await gateway.admin.post(`${path}/test`).expect(200)).body,
      lend: (number: string, borrower: { tenantId: string }) =>
        gateway.admin.post(`${path}/loans`, { number, tenantId: borrower.tenantId }),
    };
  };

  const addTenant = async (parentId?: string) => {
    const { tenantId, api } = await gateway.tenant({ sandbox: false, parentId });
    return { tenantId, api, ...messagesOf(api) };
  };

  return {
    addCarrier,
    addTenant,
    async run<Simulator extends { stop(): Promise<void> }>(starting: Promise<Simulator>) {
      const simulator = await starting;
      simulators.push(simulator);
      return simulator;
    },
    /** Creates a tenant that has this carrier and no other. */
    async tenantWith(fields: object) {
      const tenant = await addTenant();
      return { ...tenant, ...(await addCarrier(tenant.tenantId, fields)) };
    },
  };
}
