import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import smpp from 'smpp';
import { toAddress } from '../address.js';
import { encodeRequest } from '../codec/encode.js';
import { CommandStatus, PduError } from '../codec/status.js';
import { splitText } from '../text/split-text.js';
import { SmppSession } from './smpp-session.js';

const addresses = { source: toAddress('Acme'), destination: toAddress('+15551234567') };
const submit = (text) => ({
  command: 'submit_sm',
  message: { ...addresses, registeredDelivery: 0, ...splitText(text, 0)[0] },
});
const sockets = [];

/** Puts our session on one end of a loopback connection, and the smpp package on the other. */
async function connectToPeer(options = {}) {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const theirs = connect(server.address().port, '127.0.0.1');
  const [ours] = await once(server, 'connection');
  server.close();
  sockets.push(ours, theirs);
  const peer = new smpp.Session({ socket: theirs }).on('error', () => theirs.destroy());
  const received = [];
  peer.on('pdu', (pdu) => received.push(pdu));
  const defaults = {
    window: 2,
    replyTimeoutMs: 30_000,
    enquireLinkMs: 30_000,
    answer: () => ({ status: 0 }),
  };
  const ask = (command, fields = {}) => new Promise((resolve) => peer[command](fields, resolve));
  return { session: new SmppSession(ours, { ...defaults, ...options }), ours, peer, received, ask };
}

async function until(condition) {
  while (!condition()) await setImmediate();
}

afterEach(() => sockets.splice(0).forEach((socket) => socket.destroy()));

test('keeps to its window, and matches replies that come out of order', async () => {
  const { session, peer, received, ask } = await connectToPeer();
  const replies = Promise.all(['a', 'b', 'c'].map((text) => session.request(submit(text))));
  const submits = () => received.filter(({ command }) => command === 'submit_sm');
  const accept = (pdu) => peer.send(pdu.response({ message_id: pdu.short_message.message }));
  await ask('enquire_link');
  expect(submits()).toHaveLength(2);
  accept(submits()[1]);
  await until(() => submits().length === 3);
  accept(submits()[2]);
  accept(submits()[0]);
  expect((await replies).map(({ id }) => id)).toEqual(['a', 'b', 'c']);
});

test('gives up a request that gets no reply, and uses its place for the next', async () => {
  const { session, peer } = await connectToPeer({ window: 1, replyTimeoutMs: 500 });
  peer.on('submit_sm', (pdu) => pdu.short_message.message === 'b' && peer.send(pdu.response()));
  const [first, second] = [session.request(submit('a')), session.request(submit('b'))];
  await expect(first).rejects.toMatchObject({ message: 'No reply to submit_sm in time', written: true });
  expect((await second).status).toBe(0);
});

test('on a reset, says which requests the peer may have seen', async () => {
  const { session, peer } = await connectToPeer({ window: 1 });
  peer.on('submit_sm', () => peer.socket.resetAndDestroy());
  const outcomes = await Promise.allSettled([session.request(submit('a')), session.request(submit('b'))]);
  expect(outcomes.map(({ reason }) => reason.written)).toEqual([true, false]);
  await expect(session.request(submit('c'))).rejects.toMatchObject({ written: false });
});

test('sends enquire_link, and closes when the peer stays silent', async () => {
  const { session, received } = await connectToPeer({ enquireLinkMs: 50, replyTimeoutMs: 500 });
  expect(await session.closed).toBe('The peer stopped answering');
  expect(received[0].command).toBe('enquire_link');
});

test('closes when a PDU is left unfinished', async () => {
  const { session, peer } = await connectToPeer({ replyTimeoutMs: 50 });
  peer.socket.write(encodeRequest(submit('a'), 1).subarray(0, 20));
  expect(await session.closed).toBe('The peer left a PDU unfinished');
});

test('closes on bytes that are not SMPP', async () => {
  const { session, peer, received } = await connectToPeer();
  peer.socket.write('GET / HTTP/1.1\r\n\r\n');
  expect(await session.closed).toBe('The peer sent something that is not SMPP');
  expect(received).toMatchObject([
    { command: 'generic_nack', command_status: CommandStatus.ESME_RINVCMDLEN },
  ]);
});

test('answers a malformed body, an unknown command and a failing owner with errors, and stays open', async () => {
  const errors = [new PduError(CommandStatus.ESME_RTHROTTLED, 'Slow down'), new Error('Broken')];
  const { session, peer, received, ask } = await connectToPeer({
    answer: () => Promise.reject(errors.shift()),
  });
  peer.socket.write(Buffer.from('000000110000000400000000000000ff41', 'hex'));
  await ask('broadcast_sm');
  await ask('submit_sm');
  await ask('submit_sm');
  expect(received.map((pdu) => [pdu.command, pdu.command_status])).toEqual([
    ['submit_sm_resp', CommandStatus.ESME_RINVCMDLEN],
    ['generic_nack', CommandStatus.ESME_RINVCMDID],
    ['submit_sm_resp', CommandStatus.ESME_RTHROTTLED],
    ['submit_sm_resp', CommandStatus.ESME_RSYSERR],
  ]);
  expect(session.isOpen).toBe(true);
});

test('answers the requests in progress before it answers unbind', async () => {
  const answer = () => until(() => !session.isOpen).then(() => ({ status: 0 }));
  const { session, received, ask } = await connectToPeer({ answer });
  await Promise.all([ask('submit_sm'), ask('unbind')]);
  expect(received.map(({ command }) => command)).toEqual(['submit_sm_resp', 'unbind_resp']);
  expect(await session.closed).toBe('The peer unbound');
});

test('unbinds, and closes even if the peer does not answer', async () => {
  const { session, received } = await connectToPeer();
  expect(await session.unbind('Stopping')).toBe('Stopping');
  expect(received.map(({ command }) => command)).toEqual(['unbind']);
});

test('stops reading while its owner is behind, then catches up', async () => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const answer = jest.fn(() => released);
  const { ours, peer, received } = await connectToPeer({ answer });
  peer.socket.write(
    Buffer.concat(Array.from({ length: 3000 }, (_, index) => encodeRequest(submit('a'), index + 1))),
  );
  await until(() => ours.isPaused());
  expect(answer).toHaveBeenCalledTimes(1000);
  release({ status: 0 });
  await until(() => received.length === 3000);
});

test('stops reading from a peer that does not read its replies', async () => {
  const { ours, peer } = await connectToPeer({ answer: () => ({ status: 0, id: 'x'.repeat(4000) }) });
  peer.pause();
  peer.socket.write(Buffer.concat(Array(20_000).fill(encodeRequest(submit('a'), 1))));
  await until(() => ours.isPaused() && ours.writableLength > 1024 * 1024);
  expect(ours.bytesWritten).toBeLessThan((20_000 * 4000) / 2);
});
