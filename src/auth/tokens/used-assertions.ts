import { hash } from 'node:crypto';
import { decodeJwt } from 'jose';
import type { Queryable } from '../../platform/database/connection.ts';
import { sql } from '../../platform/database/sql.ts';
import type { Credential } from '../accounts/roster.ts';
import { SignInFailure } from '../callers/sign-ins.ts';

/** An `exp` may be any number, and a timestamp may not. */
const LATEST_EXPIRY_SECONDS = Date.UTC(9999, 0) / 1000;

/** Notes a verified assertion as used, and refuses it if any server has noted it before (RFC 7523, section 3). */
export async function spendAssertion(db: Queryable, assertion: string, holder: Credential): Promise<void> {
  const { jti, exp = 0 } = decodeJwt(assertion);
  // Not the signature, which has several valid spellings in base64.
  const [, signedClaims] = assertion.split('.');
  const fingerprint = hash('sha256', JSON.stringify([holder.service_user_id, jti ?? signedClaims]));
  // Rows outlive their assertions by an hour, in case a server's clock is behind the database's.
  const [noted] = await db.query(sql`
    WITH expired AS (DELETE FROM used_assertions WHERE expires_at < now() - interval '1 hour')
    INSERT INTO used_assertions (org_id, fingerprint, expires_at)
    VALUES (${holder.org_id}, ${fingerprint}, to_timestamp(${Math.min(exp, LATEST_EXPIRY_SECONDS)}))
    ON CONFLICT DO NOTHING
    RETURNING true`);
  if (noted) return;
  throw new SignInFailure(
    'the assertion was used before (setting auth.token.single_use_assertions); sign a new one with a new jti',
    holder,
  );
}
