import { createPublicKey, generateKeyPair, hash, type KeyObject, randomBytes } from 'node:crypto';
import { promisify } from 'node:util';

/** The prefix lets secret scanners, and Cairn, tell a secret from other text. */
export const SECRET_PREFIX = 'cairn_';

export const SESSION_PREFIX = `${SECRET_PREFIX}session_`;

export const newSecret = (prefix = SECRET_PREFIX) => prefix + randomBytes(32).toString('hex');

/** A secret is 256 random bits, so a slow hash would add nothing but cost. */
export const hashSecret = (secret: string) => hash('sha256', secret);

export async function newKeyPair(): Promise<{ publicPem: string; privateKey: KeyObject }> {
  const { publicKey, privateKey } = await promisify(generateKeyPair)('rsa', { modulusLength: 2048 });
  return { publicPem: publicKey.export({ type: 'spki', format: 'pem' }).toString(), privateKey };
}

/** Parsed on first use, because most of a roster's keys are never needed before the next one is read. */
export class PublicKey {
  private parsed?: KeyObject;

  constructor(private readonly pem: string) {}

  get object(): KeyObject {
    this.parsed ??= createPublicKey(this.pem);
    return this.parsed;
  }
}
