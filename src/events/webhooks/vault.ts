import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import type { Settings } from '../../platform/config/settings.ts';

const CIPHER = 'aes-256-gcm';
const PLAIN = 'plain:';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export const isReadable = (sealed: string) => sealed.startsWith(PLAIN);

/** Keeps what a delivery needs back, and so cannot be hashed. Without a key it keeps it as plain text. */
export class Vault {
  private readonly key: Buffer | undefined;
  private readonly previousKey: Buffer | undefined;

  constructor(settings: Pick<Settings['webhooks'], 'secret_key' | 'previous_secret_key'>) {
    this.key = deriveKey(settings.secret_key);
    this.previousKey = deriveKey(settings.previous_secret_key);
  }

  seal(text: string): string {
    if (!this.key) return PLAIN + text;
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, this.key, nonce);
    const body = Buffer.concat([cipher.update(text), cipher.final()]);
    return Buffer.concat([nonce, cipher.getAuthTag(), body]).toString('base64');
  }

  /** Undefined if it was sealed under a key that this server lacks. */
  open(sealed: string): string | undefined {
    if (isReadable(sealed)) return sealed.slice(PLAIN.length);
    return decrypt(sealed, this.key) ?? decrypt(sealed, this.previousKey);
  }

  /** The same text under the present key. What is under it already, or cannot be opened, stays as it is. */
  reseal(sealed: string): string {
    if (!this.key || decrypt(sealed, this.key) !== undefined) return sealed;
    const text = this.open(sealed);
    return text === undefined ? sealed : this.seal(text);
  }
}

function deriveKey(setting: string | undefined): Buffer | undefined {
  return setting ? Buffer.from(hkdfSync('sha256', setting, '', 'cairn webhooks', 32)) : undefined;
}

function decrypt(sealed: string, key: Buffer | undefined): string | undefined {
  if (!key) return undefined;
  const bytes = Buffer.from(sealed, 'base64');
  const bodyStart = NONCE_BYTES + TAG_BYTES;
  try {
    const decipher = createDecipheriv(CIPHER, key, bytes.subarray(0, NONCE_BYTES), {
      authTagLength: TAG_BYTES,
    });
    decipher.setAuthTag(bytes.subarray(NONCE_BYTES, bodyStart));
    return Buffer.concat([decipher.update(bytes.subarray(bodyStart)), decipher.final()]).toString();
  } catch {
    return undefined;
  }
}
