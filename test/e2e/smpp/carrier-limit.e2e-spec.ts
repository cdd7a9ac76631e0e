import { freePort, useSharedGateway } from '../../harness/index.js';
import { signIn } from '../../harness/people.js';

const gateway = useSharedGateway();

it('lets a tenant and its sub-tenants add 20 SMPP carriers between them, and an admin more', async () => {
  const { tenantId } = await gateway.tenant();
  const below = await gateway.tenant({ parentId: tenantId });
  const { api } = await signIn(gateway, { role: 'owner', tenantId });
  const config = { host: '127.0.0.1', port: await freePort(), systemId: 'postern', password: 'secret' };
  const carrier = { type: 'smpp', name: 'Unused', isActive: false, config };

  for (let count = 0; count < 20; count++) await api.post('/v1/carriers', carrier).expect(201);
  await api.post('/v1/carriers', { ...carrier, tenantId: below.tenantId }).expect(409);
  await gateway.carrier(below.tenantId, carrier);
});
