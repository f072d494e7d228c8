// Prints the changes that a Cairn webhook sends.
//
//   WEBHOOK_SECRET=whsec_… PORT=9000 node examples/webhook-receiver.mjs
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';

const { WEBHOOK_SECRET, PORT = 9000 } = process.env;
if (!WEBHOOK_SECRET) throw new Error('set WEBHOOK_SECRET to the secret that POST /webhooks replied with');
const webhook = new Webhook(WEBHOOK_SECRET);

function handle({ action, actor, data }) {
  console.log(`${action} ${data.urn ?? data.id} by ${actor}`);
  for (const { message } of data.breaking ?? []) console.log(`  breaking: ${message}`);
}

const server = createServer(async (request, response) => {
  try {
    // The signature covers the bytes as they were sent, so verify before parsing.
    handle(webhook.verify(await buffer(request), request.headers));
    response.writeHead(204).end();
  } catch (error) {
    console.error(`refused a request: ${error.message}`);
    response.writeHead(400).end();
  }
});

server.listen(PORT, '127.0.0.1', () => console.log(`listening on http://127.0.0.1:${server.address().port}`));
