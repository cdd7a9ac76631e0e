import { SecretCipher } from '../../../libs/platform/src/secrets/secret-cipher.js';
import { type BaseGateway, eventually } from '../../harness/index.js';
import { SmscSimulator } from '../../simulators/smsc-simulator.js';
import { useCarrierFixtures } from '../carriers/carrier-fixtures.js';

export const HANDSET = { source_addr: '15551234567', destination_addr: '15550001111' };

export const waitForSessions = (smsc: SmscSimulator, count: number) =>
  eventually(() => expect(smsc.sessions.size).toBe(count));

/** Adds to the carrier fixtures what the tests of an SMPP carrier's settings share. */
export function useSmppFixtures(gateway: BaseGateway) {
  const fixtures = useCarrierFixtures(gateway);
  const startSmsc = (options = {}) => fixtures.run(SmscSimulator.start(options));
  return {
    ...fixtures,
    startSmsc,
    /** Replaces a carrier's config in the database, with no validation and no defaults. */
    async storeConfig(carrierId: string, config: object) {
      const sealed = new SecretCipher(gateway.env.SECRET_KEY!).encrypt(JSON.stringify(config));
      await gateway.query('UPDATE carriers SET sealed_config = $2 WHERE id = $1', [carrierId, sealed]);
    },
    /** Creates a tenant whose only carrier binds to a simulator, with these settings. */
    async connect(
      config: object = {},
      { smsc, ...fields }: { smsc?: SmscSimulator; [field: string]: unknown } = {},
    ) {
      smsc ??= await startSmsc();
      const carrier = { type: 'smpp', ...fields, config: { ...smsc.config, ...config } };
      return { smsc, ...(await fixtures.tenantWith(carrier)) };
    },
  };
}
