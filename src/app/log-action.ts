import type { FastifyRequest } from 'fastify';
import { addMetadata } from '../audit/hooks.ts';
import type { WriteContext } from '../audit/journal.ts';
import { storableObject } from '../audit/storable.ts';
import { findOrganization } from '../auth/accounts/organizations.ts';
import { DEFAULT_ORGANIZATION_ID } from '../platform/caller.ts';
import { quote } from '../platform/errors.ts';
import { storableText } from '../platform/json/text.ts';

export interface ActionOrigin {
  /** The request whose caller, organization and metadata the row takes. */
  request?: FastifyRequest;
  /** Without a request it is `system`. */
  actor?: string;
  /** An id or a name. Without a request it is `default`. */
  organization?: string;
  /** Merged over the request's. */
  metadata?: object;
}

/** Lets a program that embeds Cairn record its own actions. */
export interface AuditLog {
  /** Writes one row, named `resource.verb`, and resolves once it is durable. */
  log(action: string, data?: object, origin?: ActionOrigin): Promise<void>;
  /** Merges keys into the metadata of every row that this request goes on to write. */
  addMetadata(request: FastifyRequest, metadata: object): void;
}

const ACTION = /^[\w-]{1,64}(\.[\w-]{1,64}){1,4}$/;
const SYSTEM = { orgId: DEFAULT_ORGANIZATION_ID, actor: 'system', metadata: {} };

export function createAuditLog({ db, journal }: WriteContext): AuditLog {
  return {
    addMetadata,
    async log(action, data = {}, { request, actor, organization, metadata = {} } = {}) {
      if (!ACTION.test(action)) {
        throw new TypeError(`the action ${quote(action)} must read resource.verb, such as report.export`);
      }
      const base = request?.caller ?? SYSTEM;
      const caller = {
        orgId: organization ? await findOrganization(db, SYSTEM, organization) : base.orgId,
        actor: storableText(actor ?? base.actor),
        metadata: { ...base.metadata, ...storableObject(metadata) },
      };
      const entry = { caller, action, data: storableObject(data) };
      await db.transaction(async (tx) => journal.record(tx, entry));
    },
  };
}
