/**
 * Loaded into the gateway by the `latency` benchmark. It notes when each message passes the steps between its request
 * and its carrier, and prints those times at SIGUSR2. The clock is the machine's monotonic one, which processes share.
 */
import 'reflect-metadata';
import { SmppDriver } from '../../dist/libs/carriers/src/drivers/smpp/smpp.driver.js';
import { MessageDispatcher } from '../../dist/libs/messages/src/dispatch/message-dispatcher.js';
import { MessageIntakeService } from '../../dist/libs/messages/src/intake/message-intake.service.js';

import { MessageQueueRepository } from '../../dist/libs/messages/src/queue/message-queue.repository.js';

let times = {};

function note(step, { body }) {
  (times[body] ??= {})[step] = Number(process.hrtime.bigint()) / 1e6;
}

function watch({ prototype }, method, before, after) {
  const original = prototype[method];
  prototype[method] = async function (...args) {
    before?.(...args);
    const result = await original.apply(this, args);
    after?.(...args);
    return result;
  };
}

watch(MessageIntakeService, 'accept', (_, draft) => note('authenticated', draft));
watch(MessageQueueRepository, 'insert', undefined, (rows) => rows.forEach((row) => note('committed', row)));
watch(MessageDispatcher, 'dispatch', (_lane, _carrier, { message }) => note('leased', message));
watch(SmppDriver, 'send', (_, message) => note('checked', message));

process.on('SIGUSR2', () => {
  console.log(`stages ${JSON.stringify(times)} end`);
  times = {};
});
