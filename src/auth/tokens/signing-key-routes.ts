import { z } from 'zod';
import { API_PREFIX, type App } from '../../platform/http/app.ts';
import type { Directory } from '../accounts/directory.ts';
import { requireOperator } from '../accounts/organizations.ts';
import type { SigningKey } from '../accounts/roster.ts';
import { tags } from '../route-config.ts';
import { ALGORITHM } from './jwt.ts';
import type { Signer } from './signer.ts';

const jwkSchema = z.object({
  kty: z.literal('RSA'),
  use: z.literal('sig'),
  alg: z.literal(ALGORITHM),
  kid: z.string(),
  n: z.string(),
  e: z.string(),
});

function toJwk({ kid, publicKey }: SigningKey): z.output<typeof jwkSchema> {
  const { n = '', e = '' } = publicKey.object.export({ format: 'jwk' });
  return { kty: 'RSA', use: 'sig', alg: ALGORITHM, kid, n, e };
}

export function registerSigningKeyRoutes(app: App, directory: Directory, signer: Signer): void {
  app.get(
    '/.well-known/jwks.json',
    {
      config: { role: 'public', cache: { noCache: true } },
      schema: {
        tags,
        operationId: 'listSigningKeys',
        summary: 'List the public keys that verify access tokens',
        response: { 200: z.object({ keys: z.array(jwkSchema) }) },
      },
    },
    async () => {
      await signer.currentKey();
      const { signingKeys } = await directory.recent();
      return { keys: [...signingKeys.values()].filter(({ expiresAt }) => expiresAt > Date.now()).map(toJwk) };
    },
  );

  app.post(
    `${API_PREFIX}/auth/keys/rotate`,
    {
      config: { role: 'admin' },
      schema: {
        tags,
        operationId: 'rotateSigningKeys',
        summary: 'Have every server sign with a new key',
        body: z.object({ revoke: z.boolean().default(false).describe('Also end every token issued so far') }),
        response: { 200: z.object({ kid: z.string().describe("This server's new key") }) },
      },
    },
    async ({ caller, body }) => {
      requireOperator(caller);
      return { kid: await signer.rotate(caller, body.revoke) };
    },
  );
}
