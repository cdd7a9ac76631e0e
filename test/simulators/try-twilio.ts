/**
 * The program behind `npm run simulate:twilio`, for trying the gateway with no real account. It runs a Twilio simulator
 * on loopback, which reports every message as delivered and then answers it.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { type TwilioMessage, TwilioSimulator } from './twilio-simulator.js';

const twilio = new TwilioSimulator('ACsimulator', 'simulator-token');

async function playHandset(message: TwilioMessage) {
  console.log(`To ${message.to}: ${message.body}`);
  await sleep(500);
  await twilio.report(message, 'delivered');
  const { origin, pathname } = new URL(message.statusCallback!);
  await twilio.receive(origin + pathname, { from: message.to, to: message.from, body: 'Got it, thanks' });
}

twilio.beforeReply = (message) => void playHandset(message).catch(console.error);
await twilio.start(Number(process.env.SIMULATOR_PORT ?? 4010));
console.log(`The Twilio simulator is ready. A carrier's config: ${JSON.stringify(twilio.config)}`);
