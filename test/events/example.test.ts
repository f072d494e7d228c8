import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { table, withColumns } from '../support/assets.ts';
import { createDatabase } from '../support/database.ts';
import { eventually } from '../support/serve.ts';
import { addWebhook, startReceiver, startSender } from './receiver.ts';

const EXAMPLE = fileURLToPath(new URL('../../examples/webhook-receiver.mjs', import.meta.url));

describe('the example receiver', () => {
  it('prints what Cairn signed, and refuses what it did not', async () => {
    const server = await startSender(await createDatabase());
    // The example needs the secret before it has a port, so the webhook starts with another URL.
    const { path, secret } = await addWebhook(server, (await startReceiver()).url);
    const child = spawn(process.execPath, [EXAMPLE], { env: { WEBHOOK_SECRET: secret, PORT: '0' } });
    onTestFinished(() => void child.kill());
    let printed = '';
    child.stdout.setEncoding('utf8').on('data', (text) => (printed += text));
    await once(child.stdout, 'data');
    const [url] = /http:\S+/.exec(printed);

    expect((await fetch(url, { method: 'POST', body: '{}' })).status).toBe(400);
    await server.ok('PATCH', path, { url, filter: { breaking: true } });
    await server.upsert(table('orders', withColumns('id', 'total')));
    await server.upsert(table('orders', withColumns('id')));
    await eventually(() =>
      expect(printed).toContain('asset.update orders by anonymous\n  breaking: column "total" was removed'),
    );
  });
});
