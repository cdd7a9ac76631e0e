import { type BaseGateway, eventually, TEXT } from '../../harness/index.js';
import { TwilioSimulator } from '../../simulators/twilio-simulator.js';
import { useCarrierFixtures } from '../carriers/carrier-fixtures.js';

export const OTHER = '+15550002222';

/** Returns the carrier fixtures, with `family` and `addTwilio`. Call it after getting the gateway. */
export function useFamilies(gateway: BaseGateway) {
  const fixtures = useCarrierFixtures(gateway);

  async function addTenant(parentId?: string) {
    const tenant = await fixtures.addTenant(parentId);
    const { api } = tenant;
    return {
      ...tenant,
      /** Sends a message, and returns the id of the carrier that took it, or else its error code. */
      async outcome(text: object = {}): Promise<string> {
        const id = await api.send(text);
        return eventually(async () => {
          const { status, errorCode, carrierId } = (await api.get(`/v1/sms/status/${id}`)).body;
          expect(['sent', 'delivered', 'failed']).toContain(status);
          return errorCode ?? carrierId;
        });
      },
      inbox: async (): Promise<string[]> => (await tenant.inbound()).map(({ body }) => body),
      optOuts: async () => (await api.get('/v1/opt-outs').expect(200)).body.optOuts,
      play: (body: string, to = TEXT.from) =>
        api.post('/v1/sandbox/inbound', { from: TEXT.to, to, body }).expect(202),
    };
  }

  async function addTwilio({ tenantId }: { tenantId: string }, fields: object = {}) {
    const twilio = await fixtures.run(new TwilioSimulator().start());
    const carrier = await fixtures.addCarrier(tenantId, { type: 'twilio', config: twilio.config, ...fields });
    const reply = async (body: string, parties: object = {}) => {
      const answer = await twilio.receive(carrier.callbackUrl, {
        from: TEXT.to,
        to: TEXT.from,
        body,
        ...parties,
      });
      expect(answer.status).toBe(200);
    };
    return { ...carrier, twilio, reply };
  }

  async function addTenants() {
    const owner = await addTenant();
    const [shop, clinic] = await Promise.all([addTenant(owner.tenantId), addTenant(owner.tenantId)]);
    return { owner, shop, clinic };
  }

  return {
    ...fixtures,
    addTenant,
    addTwilio,
    /** Creates an owner that shares a Twilio carrier with two numbers, and its sub-tenants `shop` and `clinic`. */
    async family(fields: object = {}) {
      const tenants = await addTenants();
      const carrier = await addTwilio(tenants.owner, {
        shared: true,
        numbers: [TEXT.from, OTHER],
        ...fields,
      });
      return { ...tenants, ...carrier };
    },
    /** The same, with a shared sandbox that takes any sender. */
    async sandboxFamily(fields: object = {}) {
      const tenants = await addTenants();
      const sandbox = { type: 'sandbox', shared: true, ...fields };
      return { ...tenants, ...(await fixtures.addCarrier(tenants.owner.tenantId, sandbox)) };
    },
  };
}

export const outcomesOf = (tenants: { outcome(text?: object): Promise<string> }[], text: object = {}) =>
  Promise.all(tenants.map((tenant) => tenant.outcome(text)));

export const inboxesOf = (tenants: { inbox(): Promise<string[]> }[]) =>
  Promise.all(tenants.map((tenant) => tenant.inbox()));
