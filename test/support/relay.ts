import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import pg from 'pg';

/** A TCP relay in front of a database, so that a test can take it away from a server and give it back. */
export async function startRelay(databaseUrl) {
  const { user, password, database } = new pg.Client({ connectionString: databaseUrl });
  let target = databaseUrl;
  const sockets = new Set<Socket>();
  let [isUp, isSilent] = [true, false];

  const server = createServer((near) => {
    if (!isUp) return void near.destroy();
    if (isSilent) return void sockets.add(near.on('error', () => {}));
    const { host, port } = new pg.Client({ connectionString: target });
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
    /** As a cut cable: connections stay open, and nothing arrives. */
    goSilent() {
      isSilent = true;
      for (const socket of sockets) socket.unpipe();
    },
    /** As an address that moves in a failover. Connections that are open stay where they are. */
    leadTo(url) {
      target = url;
    },
    close() {
      dropConnections();
      server.close();
    },
  };
}
