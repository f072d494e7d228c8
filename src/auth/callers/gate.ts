import type { FastifyReply, FastifyRequest } from 'fastify';
import { type Caller, type Role, requireRole } from '../../platform/caller.ts';
import type { App } from '../../platform/http/app.ts';
import type { Roster } from '../accounts/roster.ts';
import type { AccessContext } from '../context.ts';
import type { People } from '../oidc/people.ts';
import { browserGuard } from './browser-guard.ts';
import { HeaderCallers } from './header-callers.ts';
import type { SignIns } from './sign-ins.ts';
import { requireCredential, TokenCallers } from './token-callers.ts';

const RECHECK_MS = 1000;

/** Sets `request.caller` and holds it to the route's role, before the body is read. */
export function registerGate(app: App, context: AccessContext, signIns: SignIns, people?: People): void {
  const { mode } = context.settings.auth;
  app.decorateRequest('caller');
  if (mode !== 'token') {
    const guard = browserGuard(context.settings);
    app.addHook('onRequest', (request, _reply, done) => done(guard(request.headers)));
  }
  if (mode === 'open') admitEveryone(app, context);
  else admitByRole(app, context, signIns, people);
}

/** Without a declared role there is no route, and the answer is 404. */
const needsCaller = (role: Role | 'public' | undefined): role is Role =>
  role !== undefined && role !== 'public';

function admitEveryone(app: App, context: AccessContext): void {
  const callers = new HeaderCallers(context);
  app.addHook('onRequest', (request, _reply, done) => {
    if (!needsCaller(request.routeOptions.config.role)) return done();
    const admit = (caller: Caller) => {
      request.caller = caller;
      done();
    };
    const caller = callers.open(request);
    if (caller instanceof Promise) caller.then(admit, done);
    else admit(caller);
  });
}

function admitByRole(app: App, context: AccessContext, signIns: SignIns, people?: People): void {
  const usesTokens = context.settings.auth.mode === 'token';
  const callers = usesTokens ? new TokenCallers(context, people) : new HeaderCallers(context);
  app.addHook('onRequest', async (request, reply) => {
    const { role, staysOpen } = request.routeOptions.config;
    if (!needsCaller(role)) return;
    if (usesTokens) requireCredential(request, people);
    const admit = async (roster: Roster) => {
      const caller = await callers.identify(request, roster);
      requireRole(caller, role);
      return caller;
    };
    request.caller = await signIns.attempt(request, admit);
    if (staysOpen) hangUpUnless(() => context.directory.decide(admit), request, reply);
  });
}

/** A stream must not outlive the credential that opened it. */
function hangUpUnless(
  isStillAdmitted: () => Promise<unknown>,
  request: FastifyRequest,
  reply: FastifyReply,
): void {
  if (request.socket.destroyed) return;
  const timer = setInterval(() => isStillAdmitted().catch(() => reply.raw.destroy()), RECHECK_MS);
  reply.raw.once('close', () => clearInterval(timer));
}
