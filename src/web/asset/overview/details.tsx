import type { JsonObject } from '../../../client/index.ts';
import { Section } from '../../components/section.tsx';
import { ValueList } from '../../components/values/value-list.tsx';
import { listColumns } from '../../lib/columns.ts';
import { flatten, showValue } from '../../lib/json.ts';
import { findSql } from '../../sql/find-sql.ts';
import { findKeys } from './find-keys.ts';

const KEY_FIELD = /(primary_key|unique_keys|foreign_keys)$/;

/** Whatever is in `data` besides the columns, keys and SQL, which have places of their own. */
export function Details({ data }: { data: JsonObject }) {
  const { columns: _, ...rest } = data;
  const shown = new Set([...findSql(data), ...findKeys(data)].map(({ path }) => path.join('.')));
  const values = flatten(listColumns(data).length > 0 ? rest : data).filter(
    ([name, value]) => !shown.has(name) && !(KEY_FIELD.test(name) && showValue(value) === '[]'),
  );
  if (values.length === 0) return null;
  return (
    <Section title="Details">
      <div className="card card-body">
        <ValueList values={values} />
      </div>
    </Section>
  );
}
