import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import pg from 'pg';

/** A TCP relay in front of a database, so that a test can take it away from a server and give it back. */
export async function startRelay(databaseUrl) {
  const { host, port, user, password, database } = new pg.Client({ connectionString: databaseUrl });
  const sockets = new Set<Socket>();
  let isUp = true;

  const server = createServer((near) => {
    if (!isUp) return void near.destroy();
    const far = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from.setNoDelay());
      from.on('error', () => {}).on('close', () => sockets.delete(from) && to.destroy());
      from.pipe(to);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const login = [user, password ?? ''].map((part) => encodeURIComponent(String(part))).join(':');
  const dropConnections = () => {
    for (const socket of sockets) socket.destroy();
  };
  return {
    url: `postgres://${login}@127.0.0.1:${(server.address() as AddressInfo).port}/${database}`,
    dropConnections,
    setUp(value) {
      isUp = value;
      if (!isUp) dropConnections();
    },
    close() {
      dropConnections();
      server.close();
    },
  };
}
