import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { type ConnectionOptions, checkServerIdentity } from 'node:tls';
import { quote, SetupError } from '../../../platform/errors.ts';
import type { Parameters, Server } from './url.ts';

/** For each `sslmode`, whether each attempt uses TLS. `no-verify` is the Node.js driver's own. */
const ATTEMPTS = new Map([
  ['disable', [false]],
  ['allow', [false, true]],
  ['prefer', [true, false]],
  ['require', [true]],
  ['verify-ca', [true]],
  ['verify-full', [true]],
  ['no-verify', [true]],
]);

/** Where libpq looks for each file, under ~/.postgresql, if it is not named. */
const USUAL_FILES = {
  sslrootcert: 'root.crt',
  sslcrl: 'root.crl',
  sslcert: 'postgresql.crt',
  sslkey: 'postgresql.key',
};

/** The ways to connect that `sslmode` allows, in the order to try them. False is without TLS. */
export function tlsAttempts(parameters: Parameters, server: Server): (ConnectionOptions | false)[] {
  const trustsSystem = parameters.get('sslrootcert') === 'system';
  const mode = parameters.get('sslmode') ?? (trustsSystem ? 'verify-full' : 'prefer');
  const attempts = ATTEMPTS.get(mode);
  if (!attempts)
    throw new SetupError(`sslmode must be one of ${[...ATTEMPTS.keys()].slice(0, -1).join(', ')}`);
  if (server.host.startsWith('/') || mode === 'disable') return [false];

  const ca = trustsSystem ? undefined : readFile(parameters, 'sslrootcert');
  const options: ConnectionOptions = {
    ca,
    crl: ca && readFile(parameters, 'sslcrl'),
    cert: readFile(parameters, 'sslcert'),
    key: readFile(parameters, 'sslkey'),
    passphrase: parameters.get('sslpassword'),
    // As in libpq, a root certificate makes the weaker modes check the issuer too.
    rejectUnauthorized: mode.startsWith('verify') || (mode !== 'no-verify' && Boolean(ca || trustsSystem)),
    // Anyone can get a certificate from a public authority, so those count only with the right host name.
    checkServerIdentity: (_, certificate) =>
      mode === 'verify-full' || !ca ? checkServerIdentity(server.host, certificate) : undefined,
  };
  return attempts.map((usesTls) => usesTls && options);
}

function readFile(parameters: Parameters, name: keyof typeof USUAL_FILES): Buffer | undefined {
  const given = parameters.get(name);
  const file = given ?? join(homedir(), '.postgresql', USUAL_FILES[name]);
  if (!given && !existsSync(file)) return undefined;
  try {
    return readFileSync(file);
  } catch (error) {
    throw new SetupError(`cannot read ${quote(file)}, for ${name}: ${(error as NodeJS.ErrnoException).code}`);
  }
}
