import { afterAll, beforeAll, expect, test } from 'vitest';
import { listAuditRows } from '../../src/audit/list.ts';
import { auditQuery } from '../../src/audit/schema.ts';
import { DEFAULT_ORGANIZATION_ID as ORG } from '../../src/platform/caller.ts';
import { Database } from '../../src/platform/database/database.ts';
import { sql } from '../../src/platform/database/sql.ts';
import { useServer } from '../support/server.ts';

const api = useServer();
const LONG = 'x'.repeat(300);
let db;

beforeAll(async () => {
  db = new Database(api.databaseUrl, api.catalog.settings.database, api.catalog.app.log);
  // What is asked for lies at the far end of the trail, and is common enough to tempt a scan.
  await api.sql(
    `INSERT INTO audit_logs (org_id, "timestamp", action, actor, data, metadata)
     SELECT $1, now(),
            CASE WHEN n <= 3 THEN 'tag.delete' WHEN n <= 9000 THEN 'tag.create' ELSE 'asset.update' END,
            CASE WHEN n <= 2 THEN $2 || n WHEN n <= 9000 THEN 'early' ELSE 'late' END, '{}', '{}'
     FROM generate_series(1, 30000) AS n`,
    [ORG, LONG],
  );
  await api.sql('ANALYZE audit_logs');
});
afterAll(() => db?.close());

const ROWS_READ = sql`
  SELECT sum(pg_stat_get_xact_tuples_returned(oid))::integer AS rows FROM pg_class WHERE relname LIKE 'audit_logs%'`;

test.each([
  [{ actor: 'early' }, [9000, 8999, 8998, 8997]],
  [{ actor: 'nobody' }, []],
  [{ actor: `${LONG}1` }, [1]],
  [{ action: ['tag.create'], offset: 2 }, [8998, 8997, 8996, 8995]],
  [{ action: ['*.delete', 'star.*'] }, [3, 2, 1]],
  [{ actor: 'early', action: ['tag.delete'] }, [3]],
  [{ actor: 'late', action: ['tag.*'] }, []],
])('the filter %j reads about a page of rows', async (filter, ids) => {
  await db.snapshot(async (tx) => {
    const [before] = await tx.query(ROWS_READ);
    const { data } = await listAuditRows(tx, ORG, auditQuery.parse({ ...filter, size: 4 }));
    const [after] = await tx.query(ROWS_READ);
    expect(data.map(({ id }) => Number(id))).toEqual(ids);
    expect(after.rows - before.rows).toBeLessThan(50);
  });
});
