import type { JsonObject } from '../../../client/index.ts';
import { Section } from '../../components/section.tsx';
import { ValueList } from '../../components/values/value-list.tsx';
import { listColumns } from '../../lib/columns.ts';
import { flatten } from '../../lib/json.ts';

/** Whatever is in `data` besides the columns, which have a table of their own. */
export function Details({ data }: { data: JsonObject }) {
  const { columns: _, ...rest } = data;
  const values = flatten(listColumns(data).length > 0 ? rest : data);
  if (values.length === 0) return null;
  return (
    <Section title="Details">
      <div className="card card-body">
        <ValueList values={values} />
      </div>
    </Section>
  );
}
