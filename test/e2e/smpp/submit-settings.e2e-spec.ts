/** The settings that shape a submit_sm. The `smpp` package reads what the gateway writes, or writes the bytes to expect. */
import smpp from 'smpp';
import { useSharedGateway } from '../../harness/index.js';
import { selfSignedCertificate } from '../../simulators/self-signed-certificate.js';
import type { Submit } from '../../simulators/smsc-simulator.js';
import { useSmppFixtures } from './smpp-fixtures.js';

const HOUR = 3_600_000;
const LONG = 'a'.repeat(153) + 'b'.repeat(47);

const gateway = useSharedGateway();
const { addCarrier, addTenant, connect, startSmsc, storeConfig } = useSmppFixtures(gateway);

const inHours = (hours: number) => new Date(Math.floor(Date.now() / 1000) * 1000 + hours * HOUR);
const validityOf = ({ bytes }: Submit) => /\d{15}[+R]/.exec(bytes.toString('latin1'))?.[0];

/** Fails unless the submit is, to the byte, what the `smpp` package writes for a plain one with these fields. */
function expectBytes({ bytes, pdu }: Submit, fields: object) {
  const expected = new smpp.PDU('submit_sm', {
    sequence_number: pdu.sequence_number,
    source_addr_ton: 1,
    source_addr_npi: 1,
    source_addr: '15550001111',
    dest_addr_ton: 1,
    dest_addr_npi: 1,
    destination_addr: '15551234567',
    registered_delivery: 1,
    data_coding: 0,
    ...fields,
  });
  expect(bytes.toString('hex')).toBe(expected.toBuffer().toString('hex'));
}

it.concurrent.each(['a config stored before these settings existed', 'the defaults'])(
  'with %s, there is one transceiver, and a submit has a UDH and nothing optional',
  async (kind) => {
    const { smsc, carrierId, change, sendUntil } = await connect({}, { isActive: false });
    if (kind !== 'the defaults') {
      const stored = {
        ...smsc.config,
        ...{
          systemType: '',
          tls: false,
          bind: 'transceiver',
          window: 10,
          receiptIds: 'same',
          alphabet: 'gsm',
        },
        ...{ enquireLinkSeconds: 15, replyTimeoutSeconds: 20 },
      };
      await storeConfig(carrierId, stored);
    }
    await change({ isActive: true });
    const expiresAt = inHours(1);
    await sendUntil('delivered', { body: 'Hi', carrierOptions: { unused: 'x' } });
    await sendUntil('delivered', { body: 'Ж', expiresAt });
    await sendUntil('delivered', { body: LONG, expiresAt: inHours(49) });

    expect(smsc.binds).toMatchObject([{ command: 'bind_transceiver' }]);
    const [plain, expiring, ...parts] = smsc.submits;
    expectBytes(plain, { short_message: 'Hi' });
    expectBytes(expiring, { data_coding: 8, short_message: 'Ж', validity_period: expiresAt });
    const reference = parts[0].pdu.short_message.udh[0][2];
    for (const [index, text] of [LONG.slice(0, 153), LONG.slice(153)].entries()) {
      const short_message = Buffer.concat([
        Buffer.from([5, 0, 3, reference, 2, index + 1]),
        Buffer.from(text),
      ]);
      expectBytes(parts[index], { esm_class: 0x40, short_message });
    }
  },
);

it.concurrent('writes the TON, the NPI and the service type that are set, and detects the rest', async () => {
  const config = { sourceNpi: 9, destinationTon: 0, destinationNpi: 0, serviceType: 'CMT' };
  const { smsc, sendUntil, change } = await connect(config, { numbers: ['Acme'] });
  const fields = {
    source_addr: 'Acme',
    source_addr_npi: 9,
    dest_addr_ton: 0,
    dest_addr_npi: 0,
    short_message: 'Hi',
  };
  await sendUntil('delivered', { from: 'Acme', body: 'Hi' });
  expectBytes(smsc.submits[0], { ...fields, source_addr_ton: 5, service_type: 'CMT' });
  await change({ config: { sourceTon: 0, serviceType: null } });
  await sendUntil('delivered', { from: 'Acme', body: 'Hi' });
  expectBytes(smsc.submits[1], { ...fields, source_addr_ton: 0 });
});

describe('a long text', () => {
  it.concurrent('goes in parts with SAR, and fails if one of them does', async () => {
    const { smsc, sendUntil } = await connect({ longTexts: 'sar' });
    await sendUntil('delivered', { body: LONG });
    const sar = { sar_msg_ref_num: smsc.submits[0].pdu.sar_msg_ref_num, sar_total_segments: 2 };
    expectBytes(smsc.submits[0], { short_message: LONG.slice(0, 153), ...sar, sar_segment_seqnum: 1 });
    expectBytes(smsc.submits[1], { short_message: LONG.slice(153), ...sar, sar_segment_seqnum: 2 });

    smsc.script.push({}, { receipt: 'UNDELIV' });
    expect(await sendUntil('failed', { body: 'я'.repeat(100) })).toMatchObject({ errorCode: 'UNDELIV' });
    expect(smsc.submits.slice(2).map(({ text }) => text)).toEqual(['я'.repeat(67), 'я'.repeat(33)]);
    expect(smsc.submits[2].pdu.sar_msg_ref_num).not.toBe(sar.sar_msg_ref_num);
    await sendUntil('delivered', { body: 'Hi' });
    expectBytes(smsc.submits[4], { short_message: 'Hi' });
  });

  it.concurrent('goes whole in message_payload, and needs only one receipt', async () => {
    const { smsc, sendUntil } = await connect({ longTexts: 'payload', partReceiptSeconds: 3600 });
    const emoji = '😀'.repeat(800);
    for (const body of [LONG, emoji, 'Hi']) await sendUntil('delivered', { body });
    expect(smsc.submits).toHaveLength(3);
    expectBytes(smsc.submits[0], { message_payload: LONG });
    expectBytes(smsc.submits[1], { data_coding: 8, message_payload: emoji });
    expectBytes(smsc.submits[2], { short_message: 'Hi' });
  });

  it.concurrent('in message_payload counts as all its segments toward the throughput limit', async () => {
    const { smsc, api, test } = await connect({ longTexts: 'payload' }, { segmentsPerSecond: 10 });
    await test();
    const startedAt = Date.now();
    const ids = await Promise.all([1, 2, 3].map(() => api.send({ body: 'a'.repeat(1500) })));
    for (const id of ids) await api.reaches(id, 'delivered');
    // Only a lower bound is checked, since a busy machine can make the submits later but never earlier.
    expect(smsc.submits[2].at - startedAt).toBeGreaterThanOrEqual(2000);
  });
});

describe('the validity period', () => {
  it.concurrent('is a time on every submit with `absolute`', async () => {
    const { smsc, sendUntil } = await connect({ validity: 'absolute' });
    const expiresAt = inHours(49);
    await sendUntil('delivered', { body: 'Hi', expiresAt });
    expectBytes(smsc.submits[0], { short_message: 'Hi', validity_period: expiresAt });
    await sendUntil('delivered');
    expect(validityOf(smsc.submits[1])).toMatch(/000\+$/);
    expect(Math.round((smsc.submits[1].pdu.validity_period - Date.now()) / HOUR)).toBe(24);
  });

  it.concurrent('is a period on every submit with `relative`', async () => {
    const { smsc, sendUntil } = await connect({ validity: 'relative' });
    await sendUntil('delivered', { expiresAt: inHours(26.5) });
    await sendUntil('delivered');
    expect(smsc.submits.map(validityOf)).toEqual([
      expect.stringMatching(/^00000102[23]\d{3}000R$/),
      expect.stringMatching(/^0000(01000000|00235\d{3})000R$/),
    ]);
  });

  it.concurrent('is left out with `none`', async () => {
    const { smsc, sendUntil } = await connect({ validity: 'none' });
    await sendUntil('delivered', { body: 'Hi', expiresAt: inHours(1) });
    expectBytes(smsc.submits[0], { short_message: 'Hi' });
  });
});

it.concurrent.each([
  ['gsm', 'Hi @', 0xf0, '48692000'],
  ['gsm', 'Ж', 0x18, '0416'],
  ['latin1', 'Hi', 0xf0, '4869'],
  ['latin1', 'é@', 0x18, '00e90040'],
])(
  'a flash text to a carrier of the alphabet %s writes %s with class 0',
  async (alphabet, body, data_coding, hex) => {
    const { smsc, sendUntil } = await connect({ alphabet });
    await sendUntil('delivered', { body, flash: true });
    expectBytes(smsc.submits[0], { data_coding, short_message: Buffer.from(hex, 'hex') });
  },
);

describe('custom TLVs', () => {
  const ENTITY_ID = '1101234567890123456';
  const TEMPLATE_ID = '1107160000000012345';
  const DLT = [
    { tag: '0x1400', value: ENTITY_ID },
    { tag: '0x1401', option: 'templateId', required: true },
  ];

  it.concurrent("carry India's DLT ids on every part, and a message with no template fails", async () => {
    const { smsc, sendUntil, read } = await connect({ tlvs: DLT });
    await sendUntil('delivered', {
      to: '+919876543210',
      body: LONG,
      carrierOptions: { templateId: TEMPLATE_ID },
    });
    const ids = { [0x1400]: Buffer.from(ENTITY_ID), [0x1401]: Buffer.from(TEMPLATE_ID) };
    expect(smsc.submits).toMatchObject([{ pdu: ids }, { pdu: ids }]);

    expect(await sendUntil('failed', { carrierOptions: { template: TEMPLATE_ID } })).toMatchObject({
      errorCode: 'missing_carrier_option',
      error: 'The carrier needs carrierOptions.templateId',
    });
    expect(smsc.submits).toHaveLength(2);
    expect(await read()).toMatchObject({ health: 'healthy', config: { tlvs: DLT } });
  });

  it.concurrent('let a message that lacks a required option go to another carrier', async () => {
    const { tenantId, sendUntil } = await connect({ tlvs: DLT });
    const { carrierId } = await addCarrier(tenantId, { type: 'sandbox', priority: 200 });
    expect(await sendUntil('delivered')).toMatchObject({ carrierId });
  });

  it.concurrent('take their default if the option is missing or empty', async () => {
    const { smsc, sendUntil } = await connect({
      tlvs: [{ tag: '0x1401', option: 'templateId', default: '7' }],
    });
    for (const carrierOptions of [undefined, { templateId: '' }, { templateId: '8' }])
      await sendUntil('delivered', { carrierOptions });
    expect(smsc.submits.map(({ pdu }) => String(pdu[0x1401]))).toEqual(['7', '7', '8']);
  });

  it.concurrent('take the options of a one-time code, and those of its resend', async () => {
    const { smsc, api } = await connect({ tlvs: DLT }, { numbers: ['Acme'] });
    const start = (templateId: unknown) =>
      api.post('/v1/verifications', { to: '+919876543210', carrierOptions: { templateId } });
    const { body: first } = await start('1').expect(201);
    await api.reaches(first.messageId, 'delivered');
    const { body: again } = await start('2').expect(201);
    await api.reaches(again.messageId, 'delivered');
    expect(again.verificationId).toBe(first.verificationId);
    expect(smsc.submits.map(({ pdu }) => String(pdu[0x1401]))).toEqual(['1', '2']);
    expect((await start(3).expect(400)).body.error).toMatch(/^carrierOptions must be/);
  });

  it.concurrent('name the option to a sub-tenant that shares the carrier', async () => {
    const tlvs = [{ tag: '0x1401', option: 'templateId', type: 'uint8', required: true }];
    const { tenantId } = await connect({ tlvs }, { shared: true });
    const { sendUntil } = await addTenant(tenantId);
    expect((await sendUntil('failed')).error).toBe('The carrier needs carrierOptions.templateId');
    expect((await sendUntil('failed', { carrierOptions: { templateId: 'x' } })).error).toBe(
      'carrierOptions.templateId must be a whole number from 0 to 255',
    );
  });

  it.concurrent('are written by their types, and left out if their option is', async () => {
    const { smsc, sendUntil } = await connect({
      tlvs: [
        { tag: 0x0201, value: 2, type: 'uint8' },
        { tag: '0x0204', option: 'ref', type: 'uint16' },
        { tag: 0x0017, value: '65536', type: 'uint32' },
        { tag: 29, value: 'note', type: 'cstring' },
        { tag: 0x0202, value: '00fF', type: 'hex' },
        { tag: 0x1502, option: 'constructor' },
      ],
    });
    await sendUntil('delivered', { body: 'Hi', carrierOptions: { ref: '513' } });
    expectBytes(smsc.submits[0], {
      short_message: 'Hi',
      privacy_indicator: 2,
      user_message_reference: 513,
      qos_time_to_live: 65_536,
      additional_status_info_text: 'note',
      source_subaddress: Buffer.from([0, 255]),
    });
    await sendUntil('delivered');
    expect(smsc.submits[1].pdu).not.toHaveProperty('user_message_reference');
    expect(await sendUntil('failed', { carrierOptions: { ref: '65536' } })).toMatchObject({
      errorCode: 'invalid_carrier_option',
      error: 'carrierOptions.ref must be a whole number from 0 to 65535',
    });
  });
});

it.concurrent('refuses a wrong setting when it is saved, and names the field', async () => {
  const [{ config }, { tenantId }] = [await startSmsc(), await addTenant()];
  const [{ cert: tlsCert, key: tlsKey }, other] = [selfSignedCertificate(), selfSignedCertificate()];
  const tlv = (fields: object) => ({ tlvs: [{ tag: 0x1400, ...fields }] });
  const cases: [object, string][] = [
    [{ sourceTon: 7 }, 'sourceTon must be'],
    [{ destinationNpi: -1 }, 'destinationNpi must be'],
    [{ serviceType: 'toolong' }, 'serviceType must be'],
    [{ longTexts: 'split' }, 'longTexts must be one of udh, sar, payload'],
    [{ validity: 'always' }, 'validity must be'],
    [{ binds: 0 }, 'binds must be'],
    ...['localhost', ['a b'], ['localhost:0'], [{ port: 1 }], [{ host: 'localhost', prot: 1 }], [null]].map(
      (backupHosts): [object, string] => [{ backupHosts }, 'backupHosts must be'],
    ),
    [{ tlvs: { tag: 1 } }, 'tlvs must be a list'],
    [{ tlvs: [null] }, 'tlvs must be a list'],
    [tlv({ tag: 65_536, value: 'a' }), 'tlvs.0.tag must be'],
    [tlv({ tag: '14zz', value: 'a' }), 'tlvs.0.tag must be'],
    [tlv({ tag: '0x0424', value: 'a' }), 'tlvs.0.tag is 0x0424, which Postern sets itself'],
    [
      tlv({ tag: '1400', value: 'a' }),
      'tlvs.0.tag must be a whole number from 1 to 65535, or hex text that starts with 0x',
    ],
    [tlv({ value: 'a', default: 'b' }), 'tlvs.0.default needs an option'],
    [tlv({ option: 'a', default: 'b', required: true }), 'tlvs.0.default would never be used'],
    [tlv({ option: 'a', default: 'b', type: 'uint8' }), 'tlvs.0.default must be a whole number'],
    [tlv({}), 'tlvs.0.value is required'],
    [tlv({ value: 'a', option: 'b' }), 'tlvs.0.value cannot be given together'],
    [tlv({ value: 12 }), 'tlvs.0.value must be in quotes'],
    [tlv({ value: 256, type: 'uint8' }), 'tlvs.0.value must be a whole number from 0 to 255'],
    [tlv({ value: 'abc', type: 'hex' }), 'tlvs.0.value must be pairs of hex digits'],
    [tlv({ value: 'a', type: 'toString' }), 'tlvs.0.type must be'],
    [tlv({ option: 'a b' }), 'tlvs.0.option must be'],
    [{ tlvs: [5120, '0x1400'].map((tag) => ({ tag, value: 'a' })) }, 'tlvs has the tag 0x1400 twice'],
    [{ tlsCert, tlsKey }, 'tlsCert needs tls'],
    [{ tls: true, tlsKey }, 'tlsCert is required'],
    [{ tls: true, tlsCert }, 'tlsKey is required'],
    [{ tls: true, tlsCert: 'junk', tlsKey }, 'tlsCert must be'],
    [{ tls: true, tlsCert, tlsKey: 'junk' }, 'tlsKey must be'],
    [{ tls: true, tlsCert, tlsKey: other.key }, 'tlsKey is not the key of tlsCert'],
  ];
  for (const [wrong, error] of cases) {
    const carrier = { tenantId, type: 'smpp', name: 'Wrong', config: { ...config, ...wrong } };
    const { body } = await gateway.admin.post('/v1/carriers', carrier);
    expect(body).toMatchObject({ error: expect.stringContaining(`config.${error}`) });
  }
});
