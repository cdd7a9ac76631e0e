import fc from 'fast-check';
import smpp from 'smpp';
import { decodeReply, decodeRequest } from './decode.js';
import { encodeReply, encodeRequest } from './encode.js';
import { PduFrameReader } from './pdu-frame-reader.js';
import { COMMAND_IDS } from './pdu.js';
import { CommandStatus, PduError } from './status.js';

const SEEDED = { seed: 34, numRuns: 300 };
const bytes = (maxLength) => fc.uint8Array({ maxLength, size: 'max' }).map((array) => Buffer.from(array));
const chunkSizes = fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1 });
const address = fc.record({ ton: fc.nat(6), npi: fc.nat(18), value: fc.string({ maxLength: 20 }) });
const request = fc.record({
  command: fc.constantFrom('submit_sm', 'deliver_sm', 'data_sm'),
  message: fc.record(
    {
      source: address,
      destination: address,
      esmClass: fc.nat(255),
      registeredDelivery: fc.nat(255),
      dataCoding: fc.nat(255),
      userData: bytes(600),
      receiptedMessageId: fc.string({ maxLength: 64 }).map((id) => id.trim()),
      messageState: fc.nat(8),
      sarReference: fc.nat(0xffff),
    },
    { requiredKeys: ['source', 'destination', 'esmClass', 'registeredDelivery', 'dataCoding', 'userData'] },
  ),
});

function framesOf(stream, sizes = [stream.length]) {
  const reader = new PduFrameReader();
  const frames = [];
  for (let offset = 0, turn = 0; offset < stream.length; turn++) {
    reader.push(stream.subarray(offset, (offset += sizes[turn % sizes.length])));
    for (let frame = reader.next(); frame; frame = reader.next()) frames.push(frame);
  }
  return frames;
}

function resultOrStatus(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof PduError) return error.status;
    throw error;
  }
}

const frameFromSmppPackage = (command, fields) => framesOf(new smpp.PDU(command, fields).toBuffer())[0];

describe('decoding PDUs', () => {
  test('returns every PDU whole, however the stream is chunked', () => {
    const survives = (requests, sizes) => {
      const frames = framesOf(Buffer.concat(requests.map(encodeRequest)), sizes);
      expect(frames.map(decodeRequest)).toMatchObject(requests);
      expect(frames.map(({ sequence }) => sequence)).toEqual([...requests.keys()]);
    };
    fc.assert(fc.property(fc.array(request, { maxLength: 4 }), chunkSizes, survives), {
      ...SEEDED,
      numRuns: 100,
    });
  });

  test('reads or refuses arbitrary bytes, and chunking makes no difference', () => {
    const framed = fc.tuple(fc.constantFrom(...Object.values(COMMAND_IDS)), bytes(60)).map(([id, body]) => {
      const pdu = Buffer.concat([Buffer.alloc(16), body.map((byte) => (byte < 160 ? byte % 3 : byte))]);
      pdu.writeUInt32BE(pdu.length, 0);
      pdu.writeUInt32BE(id, 4);
      return pdu;
    });
    const streams = fc.array(fc.oneof({ arbitrary: framed, weight: 9 }, { arbitrary: bytes(40), weight: 1 }));
    const readsAlike = (pieces, sizes) => {
      const read = (chunking?) =>
        resultOrStatus(() =>
          framesOf(Buffer.concat(pieces), chunking).map((frame) =>
            resultOrStatus(() => decodeRequest(frame)),
          ),
        );
      expect(read(sizes)).toEqual(read());
    };
    fc.assert(fc.property(streams, chunkSizes, readsAlike), SEEDED);
  });

  test.each(['00000008', '00010001', Buffer.from('GET ').toString('hex')])(
    'refuses the length %s at once',
    (hex) => {
      expect(resultOrStatus(() => framesOf(Buffer.from(hex, 'hex')))).toBe(CommandStatus.ESME_RINVCMDLEN);
    },
  );

  test('gives the status that names the flaw in a malformed PDU body', () => {
    const frame = frameFromSmppPackage('submit_sm', { short_message: Buffer.from('hello') });
    const decode = (body) => resultOrStatus(() => decodeRequest({ ...frame, body }));
    const endingIn = (hex) => Buffer.concat([frame.body, Buffer.from(hex, 'hex')]);
    expect(decode(frame.body.subarray(0, 5))).toBe(CommandStatus.ESME_RINVCMDLEN);
    const salvaged = (body) => [
      decode(body).message.userData.toString(),
      decode(body).message.damage?.status,
    ];
    expect(salvaged(frame.body.subarray(0, -1))).toEqual(['hell', CommandStatus.ESME_RINVMSGLEN]);
    expect(salvaged(endingIn('042400ff61'))).toEqual(['a', CommandStatus.ESME_RINVOPTPARSTREAM]);
    expect(salvaged(endingIn('6162'))).toEqual(['hello', CommandStatus.ESME_RINVOPTPARSTREAM]);
    expect(salvaged(endingIn('020e0000'))).toEqual(['hello', CommandStatus.ESME_RINVPARLEN]);
  });

  test.each([
    ["a vendor's parameter", '140000016100'],
    ['a parameter that is cut off', '140300063331'],
    ['half of a header', '1403'],
    ['padding', '000000'],
    ['a state with no value', '04270000'],
    ['half of an id', '001e00086162'],
  ])('reads a short_message that is followed by %s', (_, hex) => {
    const frame = frameFromSmppPackage('deliver_sm', { short_message: Buffer.from('STOP') });
    const { message } = decodeRequest({
      ...frame,
      body: Buffer.concat([frame.body, Buffer.from(hex, 'hex')]),
    });
    expect([message.userData.toString(), message.damage, message.receiptedMessageId]).toEqual([
      'STOP',
      undefined,
      undefined,
    ]);
  });
});

describe('compatibility with the smpp package', () => {
  const message = {
    source: { ton: 5, npi: 0, value: 'Acme' },
    destination: { ton: 1, npi: 1, value: '15551234567' },
    esmClass: 3,
    registeredDelivery: 1,
    dataCoding: 8,
    userData: Buffer.from('044f'.repeat(200), 'hex'),
    receiptedMessageId: 'ab12',
    messageState: 2,
    sarReference: 300,
    sarTotal: 3,
    sarSequence: 2,
  };
  const fields = {
    source_addr_ton: 5,
    source_addr_npi: 0,
    source_addr: 'Acme',
    dest_addr_ton: 1,
    dest_addr_npi: 1,
    destination_addr: '15551234567',
    esm_class: 3,
    registered_delivery: 1,
    data_coding: 8,
    message_payload: { message: 'я'.repeat(200) },
    receipted_message_id: 'ab12',
    message_state: 2,
    sar_msg_ref_num: 300,
    sar_total_segments: 3,
    sar_segment_seqnum: 2,
  };

  test.each(['submit_sm', 'deliver_sm', 'data_sm'])("each reads the other's %s", (command) => {
    expect(new smpp.PDU(encodeRequest({ command, message }, 9))).toMatchObject({ command, ...fields });
    expect(decodeRequest(frameFromSmppPackage(command, fields))).toMatchObject({ command, message });
  });

  test('a bind is the same byte for byte, and announces version 3.4', () => {
    const bind = { command: 'bind_transceiver', systemId: 'id', password: 'pw', systemType: 'T' };
    const same = {
      system_id: 'id',
      password: 'pw',
      system_type: 'T',
      interface_version: 0x34,
      sequence_number: 1,
    };
    expect(encodeRequest(bind, 1)).toEqual(new smpp.PDU('bind_transceiver', same).toBuffer());
    expect(decodeRequest(frameFromSmppPackage('bind_transceiver', same))).toEqual(bind);
  });

  test("each reads the other's replies, with a body or without", () => {
    expect(new smpp.PDU(encodeReply(COMMAND_IDS.submit_sm, { status: 0, id: 'm1' }, 4))).toMatchObject({
      command: 'submit_sm_resp',
      sequence_number: 4,
      message_id: 'm1',
    });
    expect(decodeReply(frameFromSmppPackage('submit_sm_resp', { message_id: 'm1' }))).toEqual({
      status: 0,
      id: 'm1',
    });
    expect(decodeReply(frameFromSmppPackage('submit_sm_resp', { command_status: 0x58 })).status).toBe(0x58);
    expect(decodeReply(frameFromSmppPackage('generic_nack', {})).status).toBe(CommandStatus.ESME_RUNKNOWNERR);
  });

  test('the statuses have the same numbers', () => {
    // The smpp package knows two of the statuses by their names in SMPP 5.0.
    const {
      ESME_RINVOPTPARSTREAM: ESME_RINVTLVSTREAM,
      ESME_RINVPARLEN: ESME_RINVTLVLEN,
      ...rest
    } = CommandStatus;
    expect(smpp.errors).toMatchObject({ ...rest, ESME_RINVTLVSTREAM, ESME_RINVTLVLEN });
  });
});
