import { type AuditHooks, registerAuditHooks } from '../audit/hooks.ts';
import type { WriteContext } from '../audit/journal.ts';
import type { Settings } from '../platform/config/settings.ts';
import { SetupError } from '../platform/errors.ts';
import { API_PREFIX, type App } from '../platform/http/app.ts';
import { Directory } from './accounts/directory.ts';
import { registerKeyRoutes } from './accounts/routes/keys.ts';
import { registerOrganizationRoutes } from './accounts/routes/organizations.ts';
import { registerPolicyRoutes } from './accounts/routes/policies.ts';
import { registerSecretRoutes } from './accounts/routes/secrets.ts';
import { registerServiceUserRoutes } from './accounts/routes/service-users.ts';
import { isLoopback, Networks } from './callers/addresses.ts';
import { registerGate } from './callers/gate.ts';
import { registerSelfRoute } from './callers/self-route.ts';
import { SignIns } from './callers/sign-ins.ts';
import { Signer } from './tokens/signer.ts';
import { registerSigningKeyRoutes } from './tokens/signing-key-routes.ts';
import { registerTokenRoute } from './tokens/token-route.ts';

const ROUTES = [
  registerSelfRoute,
  registerOrganizationRoutes,
  registerServiceUserRoutes,
  registerSecretRoutes,
  registerKeyRoutes,
  registerPolicyRoutes,
];

/** Identifies the caller of every route that is not public, and adds the routes that manage access. */
export async function registerAccess(app: App, base: WriteContext, hooks: AuditHooks): Promise<void> {
  const { settings } = base;
  refuseUnsafeSettings(settings);
  const directory = new Directory(base.db);
  const context = { ...base, directory, proxies: new Networks(settings.auth.trusted_proxies) };
  const signIns = new SignIns(context);
  const signer = new Signer(context);

  registerGate(app, context, signIns);
  registerAuditHooks(app, context, hooks);
  registerSigningKeyRoutes(app, directory, signer);
  await app.register(
    async (api: App) => {
      registerTokenRoute(api, context, signIns, signer);
      for (const register of ROUTES) register(api, context);
    },
    { prefix: API_PREFIX },
  );
  // Published ahead of its first token, for verifiers that cache the key set.
  if (settings.auth.mode === 'token') await signer.currentKey();
}

function refuseUnsafeSettings({ auth, server }: Settings): void {
  if (auth.mode === 'open' && !auth.insecure && !isLoopback(server.host)) {
    throw new SetupError(
      `in open mode everyone is an admin, so Cairn will not listen on ${server.host}. Set auth.mode to ` +
        'token or proxy, or set auth.insecure to true if only trusted callers can reach that address.',
    );
  }
  if (auth.mode === 'proxy' && auth.trusted_proxies.length === 0) {
    throw new SetupError("proxy mode believes no one until auth.trusted_proxies lists the proxy's address.");
  }
}
