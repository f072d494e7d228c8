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
import { registerLoginRoutes } from './oidc/login-routes.ts';
import { People } from './oidc/people.ts';
import { Provider } from './oidc/provider.ts';
import { registerSessionRoutes } from './oidc/session-routes.ts';
import { Sessions } from './oidc/sessions.ts';
import { isRemoteHttp, oidcSettingsOf } from './oidc/settings.ts';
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
  const oidc = oidcSettingsOf(settings);
  const directory = new Directory(base.db);
  const context = { ...base, directory, proxies: new Networks(settings.auth.trusted_proxies) };
  const signIns = new SignIns(context);
  const signer = new Signer(context);
  const sessions = new Sessions(context);
  const people = oidc && new People(context, new Provider(oidc), sessions);

  registerGate(app, context, signIns, people);
  registerAuditHooks(app, context, hooks);
  registerSigningKeyRoutes(app, directory, signer);
  if (people) registerLoginRoutes(app, context, people, signIns);
  await app.register(
    async (api: App) => {
      registerTokenRoute(api, context, signIns, signer);
      registerSessionRoutes(api, context, sessions, people);
      for (const register of ROUTES) register(api, context);
    },
    { prefix: API_PREFIX },
  );
  // Published ahead of its first token, for verifiers that cache the key set.
  if (settings.auth.mode === 'token') await signer.currentKey();
  if (people) warnOfSignInFaults(base, people.provider);
}

/** Only warnings, because service users and open sessions work without the provider. */
function warnOfSignInFaults({ log, settings }: WriteContext, provider: Provider): void {
  provider.discover().catch((error) => log.warn(`people cannot sign in yet: ${error.message}`));
  const { public_url } = settings.server;
  if (public_url && isRemoteHttp(new URL(public_url))) {
    log.warn('server.public_url is not https, so session cookies travel in the clear');
  }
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
