import { generateKeyPairSync, sign, X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { TLSSocket } from 'node:tls';
import { onTestFinished } from 'vitest';
import { startRelay } from '../../support/relay.ts';

/** A certificate that signs itself. Node.js cannot make one, so this writes the few DER fields it needs. */
export function selfSigned(host) {
  const field = (tag, ...parts) => {
    const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
    const size = body.length < 128 ? [body.length] : [0x81, body.length];
    return Buffer.concat([Buffer.from([tag, ...size]), body]);
  };
  const list = (...parts) => field(0x30, ...parts);
  const ed25519 = list(field(6, [43, 101, 112]));
  const name = list(field(0x31, list(field(6, [85, 4, 3]), field(12, host))));
  const validity = list(field(23, '200101000000Z'), field(24, '99990101000000Z'));
  const { publicKey, privateKey } = generateKeyPairSync('ed25519');
  const body = list(
    field(2, [1]),
    ed25519,
    name,
    validity,
    name,
    publicKey.export({ type: 'spki', format: 'der' }),
  );
  return {
    cert: new X509Certificate(list(body, ed25519, field(3, [0], sign(null, body, privateKey)))).toString(),
    key: privateKey.export({ type: 'pkcs8', format: 'pem' }),
  };
}

const TLS_REQUEST = '0000000804d2162f';

/** Puts a real database behind a port that takes only TLS, or without `credentials` takes none. Gives its URL. */
export async function behindTls(databaseUrl, credentials = undefined) {
  const relay = await startRelay(databaseUrl);
  const url = new URL(relay.url);
  const port = Number(url.port);
  const server = createServer((socket) => {
    socket.on('error', () => {});
    socket.once('data', (first) => {
      const asksForTls = first.toString('hex') === TLS_REQUEST;
      if (credentials && !asksForTls) return socket.destroy();
      const far = connect(port, '127.0.0.1').on('error', () => {});
      if (asksForTls) socket.write(credentials ? 'S' : 'N');
      else far.write(first);
      const near = credentials ? new TLSSocket(socket, { isServer: true, ...credentials }) : socket;
      near
        .on('error', () => {})
        .pipe(far)
        .pipe(near);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    relay.close();
  });
  url.port = String((server.address() as AddressInfo).port);
  return url.href;
}
