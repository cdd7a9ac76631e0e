/** The backup in `released/` was written by version 0.1.0, from data that came in through its API and an SMPP carrier. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { type Client, eventually } from '../harness/index.js';
import { SmscSimulator } from '../simulators/smsc-simulator.js';
import { clientOf, InstallFolder } from './install-folder.js';

const SECRET_KEY = 'the key of the backup of version 0.1.0';
const ADMIN_KEY = 'sgw_00000000000000000000000000000010';
const LENT = '+447700900001';

let install: InstallFolder;
let admin: Client;
let ids: Record<'Parent' | 'Child' | 'Bound', string>;

const read = async (path: string) => (await admin.get(path).expect(200)).body;
const optOutsOf = async (tenantId: string) => (await read(`/v1/opt-outs?tenantId=${tenantId}`)).optOuts;

beforeAll(async () => {
  install = await InstallFolder.external({ SECRET_KEY });
  writeFileSync(
    join(install.folder, 'backup'),
    gzipSync(readFileSync(join(__dirname, 'released/0.1.0.backup.jsonl'))),
  );
  await install.succeed(['restore', 'backup']);
  // The gateway forgets a carrier's message id after some days, and the backup only grows older, so its rows are made
  // recent.
  await install.query('UPDATE message_parts SET created_at = now()');
  admin = clientOf(await install.start(), ADMIN_KEY);
  ids = Object.fromEntries((await read('/v1/tenants')).tenants.map(({ name, tenantId }) => [name, tenantId]));
});

describe('after an upgrade from 0.1.0', () => {
  it('an opt-out holds however the number is written, and two opt-outs for one handset are merged', async () => {
    const tenantId = ids.Parent;
    for (const to of [
      '+447700900123',
      '+4407700900123',
      '+525512345678',
      '+5215512345678',
      '+5491123456789',
      '+15551234567',
    ]) {
      expect([to, (await admin.reaches(await admin.send({ tenantId, to }), 'failed')).errorCode]).toEqual([
        to,
        'opted_out',
      ]);
    }
    const merged = (await optOutsOf(tenantId)).filter(({ phoneNumber }) => phoneNumber.endsWith('900123'));
    expect(merged).toMatchObject([{ note: 'By letter; By phone' }]);
  });

  it('a STOP that came over SMPP in national form is listed under its real number', async () => {
    const numbers = (await optOutsOf(ids.Bound)).map(({ phoneNumber }) => phoneNumber);
    expect(numbers.sort()).toEqual(['+12025550177', '+2025550177', '+447700900123']);
  });

  it("a lent number is still lent, and an earlier STOP to it also blocks its owner's messages", async () => {
    await admin.reaches(await admin.send({ tenantId: ids.Child, from: LENT }), 'delivered');
    const id = await admin.send({ tenantId: ids.Parent, from: LENT, to: '+447700900555' });
    expect(await admin.reaches(id, 'failed')).toMatchObject({ errorCode: 'opted_out' });
  });

  it('messages are found by their number, batches show their failures, and keys their maker', async () => {
    expect((await read('/v1/sms/messages?to=%2B447700900777')).total).toBe(1);
    expect((await read('/v1/sms/messages?status=scheduled')).messages).toMatchObject([
      { to: '+447700900123' },
    ]);
    const [{ failures }] = (await read('/v1/sms/batches')).batches;
    expect(failures.map(({ errorCode }) => errorCode).sort()).toEqual(['opted_out', 'sandbox_rejected']);
    const { apiKeys } = await read(`/v1/api-keys?tenantId=${ids.Parent}`);
    const { appId, madeBy } = apiKeys.find(({ name }) => name === 'Made by a key');
    expect(madeBy.keyId).toBe(apiKeys.find((key) => key.isPrimary && key.appId === appId).keyId);
  });

  it('a message that was awaiting its delivery receipt still gets it', async () => {
    const smsc = await SmscSimulator.start();
    try {
      const [{ carrierId }] = (await read(`/v1/carriers?tenantId=${ids.Bound}`)).carriers;
      await admin.put(`/v1/carriers/${carrierId}`, { isActive: true, config: smsc.config }).expect(200);
      await eventually(() => expect(smsc.sessions.size).toBe(1));
      await smsc.sendReceipt('awaited', 'DELIVRD');
      expect((await read(`/v1/sms/messages?tenantId=${ids.Bound}&status=delivered`)).total).toBe(1);
    } finally {
      await smsc.stop();
    }
  });
});
