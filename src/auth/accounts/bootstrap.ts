import { Journal } from '../../audit/journal.ts';
import { DEFAULT_ORGANIZATION_ID } from '../../platform/caller.ts';
import type { Database } from '../../platform/database/database.ts';
import { createSecret } from './credentials.ts';
import { findOrganization } from './organizations.ts';
import { createPolicy } from './policies.ts';
import { createServiceUser } from './service-users.ts';

/**
 * Makes an admin with one secret, for someone who holds the database and no credential. It works at any
 * time, so it is also the way back in when the last admin is gone.
 */
export function bootstrapAdmin(db: Database, { org = 'default', title = 'admin' } = {}) {
  const caller = { orgId: DEFAULT_ORGANIZATION_ID, actor: 'cairn bootstrap', metadata: {} };
  return db.transaction(async (tx) => {
    const change = { tx, journal: new Journal(), caller };
    const orgId = await findOrganization(tx, caller, org);
    const admin = await createServiceUser(change, orgId, { title });
    await createPolicy(change, orgId, {
      principal_id: admin.id,
      principal_type: 'serviceuser',
      role_id: 'admin',
      services: [],
    });
    const { id, secret } = await createSecret(change, admin, 'bootstrap');
    return { org_id: orgId, serviceuser_id: admin.id, id, secret };
  });
}
