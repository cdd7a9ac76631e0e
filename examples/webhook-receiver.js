/** Prints each webhook whose signature is right. Usage: node examples/webhook-receiver.js SECRET [PORT] */
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';

const [secret, port = '4000'] = process.argv.slice(2);
if (!secret?.startsWith('whsec_')) {
  console.error('Give the webhook secret, which starts with whsec_, as the first argument.');
  process.exit(1);
}
const webhook = new Webhook(secret);

createServer(async (request, response) => {
  try {
    // The signature covers the raw request body, so verify it before parsing it as JSON.
    console.log('Verified:', webhook.verify(await text(request), request.headers));
    response.writeHead(204).end();
  } catch (error) {
    console.log(`Refused: ${error.message}`);
    response.writeHead(400).end();
  }
}).listen(Number(port), '127.0.0.1', () => console.log(`Listening at http://127.0.0.1:${port}`));
