import { type KeyObject, randomUUID } from 'node:crypto';
import { SignJWT } from 'jose';
import { v7 as uuid } from 'uuid';
import type { Caller } from '../../platform/caller.ts';
import { sql } from '../../platform/database/sql.ts';
import type { Credential } from '../accounts/roster.ts';
import type { AccessContext } from '../context.ts';
import { ALGORITHM, CLOCK_SKEW_SECONDS } from './jwt.ts';
import { newKeyPair } from './keys.ts';

/** Keeps a key published a little past its last token, since clocks differ. */
const GRACE_MS = 2 * CLOCK_SKEW_SECONDS * 1000;

interface OwnKey {
  kid: string;
  privateKey: KeyObject;
  signsUntil: number;
}

/**
 * Signs access tokens with a key that lives only in this process. Its public half is published in the
 * database until its last token runs out, so every server verifies that token, also after a restart,
 * and a copy of the database lets no one make a token.
 */
export class Signer {
  private key?: OwnKey;
  private making?: Promise<OwnKey>;

  constructor(private readonly context: AccessContext) {}

  async issue(credential: Credential, project: string) {
    const { validity, issuer, audience } = this.context.settings.auth.token;
    const { kid, privateKey } = await this.currentKey();
    const now = Math.floor(Date.now() / 1000);
    const expires_in = Math.ceil(validity / 1000);
    const claims = { gen: 'system', org_id: credential.org_id, client_id: credential.id };
    const access_token = await new SignJWT(project ? { ...claims, project_id: project } : claims)
      .setProtectedHeader({ alg: ALGORITHM, typ: 'JWT', kid })
      .setSubject(credential.service_user_id)
      .setIssuer(issuer)
      .setAudience(audience)
      .setIssuedAt(now)
      .setNotBefore(now)
      .setExpirationTime(now + expires_in)
      .setJti(randomUUID())
      .sign(privateKey);
    return { access_token, token_type: 'Bearer' as const, expires_in };
  }

  /** The key to sign with. It makes and publishes one if the last is worn out, retired or revoked. */
  async currentKey(): Promise<OwnKey> {
    const { key } = this;
    if (key && key.signsUntil > Date.now()) {
      // The latest roster, because a token signed with a key just revoked elsewhere would be born dead.
      const published = (await this.context.directory.latest()).signingKeys.get(key.kid);
      if (published && !published.isRetired) return key;
      if (key !== this.key) return this.currentKey();
    }
    this.making ??= this.makeKey().finally(() => {
      this.making = undefined;
    });
    return this.making;
  }

  /** Has every server change its key. Tokens signed so far live on, unless `revoke` is set. */
  async rotate(caller: Caller, revoke: boolean): Promise<string> {
    const { directory, journal } = this.context;
    await directory.change(async (tx) => {
      const ended = await tx.query<{ kid: string }>(
        revoke
          ? sql`DELETE FROM signing_keys RETURNING kid`
          : sql`UPDATE signing_keys SET is_retired = true WHERE NOT is_retired RETURNING kid`,
      );
      const action = revoke ? 'signingkey.revoke' : 'signingkey.rotate';
      journal.record(tx, { caller, action, data: { kids: ended.map(({ kid }) => kid) } });
    });
    return (await this.currentKey()).kid;
  }

  private async makeKey(): Promise<OwnKey> {
    const { validity, key_rotation } = this.context.settings.auth.token;
    const { publicPem, privateKey } = await newKeyPair();
    const key = { kid: uuid(), privateKey, signsUntil: Date.now() + key_rotation };
    await this.context.directory.change(async (tx) => {
      tx.send(sql`DELETE FROM signing_keys WHERE expires_at < now()`);
      tx.send(sql`
        INSERT INTO signing_keys (kid, public_key, expires_at)
        VALUES (${key.kid}, ${publicPem}, ${new Date(key.signsUntil + validity + GRACE_MS)})`);
    });
    this.key = key;
    return key;
  }
}
