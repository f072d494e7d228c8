import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import pg from 'pg';
import { Target } from './target.ts';

/** The least that a server can do: run one statement through pg, and send its rows as JSON. */
export async function withPlainSelect(
  databaseUrl: string,
  statement: pg.QueryConfig,
  work: (read: () => Promise<Buffer>) => Promise<void>,
): Promise<void> {
  // Cairn turns compilation off too, since it costs more than it saves.
  const client = new pg.Client({ connectionString: databaseUrl, options: '-c jit=off' });
  await client.connect();
  const server = createServer((_request, response) =>
    client.query(statement).then(
      ({ rows }) => response.end(JSON.stringify(rows)),
      (error) => response.writeHead(500).end(error.message),
    ),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const target = new Target('the plain SELECT', `http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  try {
    await work(() => target.get('/'));
  } finally {
    await target.close();
    server.close();
    await client.end();
  }
}
