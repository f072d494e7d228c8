import type { AuditHooks } from '../audit/hooks.ts';
import type { WriteContext } from '../audit/journal.ts';
import { DEFAULT_ORGANIZATION_ID } from '../platform/caller.ts';
import type { App } from '../platform/http/app.ts';
import { toUser } from '../platform/users.ts';

/** Identifies the caller of every route that is not public. */
export async function registerAccess(
  app: App,
  { settings }: WriteContext,
  _hooks: AuditHooks,
): Promise<void> {
  app.decorateRequest('caller');
  app.addHook('onRequest', (request, _reply, done) => {
    const header = (name: string) => request.headers[name.toLowerCase()]?.toString();
    const [email, uuid] = [header(settings.auth.email_header), header(settings.auth.uuid_header)];
    const actor = email || uuid || 'anonymous';
    request.caller = {
      orgId: DEFAULT_ORGANIZATION_ID,
      actor,
      user: toUser(uuid ? { email, uuid } : { email: actor }),
      role: 'admin',
      services: [],
      metadata: { ip: request.ip, user_agent: header('user-agent') ?? '', request_id: request.id },
    };
    done();
  });
}
