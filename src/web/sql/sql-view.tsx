import { useMemo } from 'react';
import type { Asset } from '../../client/index.ts';
import { ColumnPicker } from '../components/forms/column-picker.tsx';
import { Section } from '../components/section.tsx';
import { Empty } from '../components/states/empty.tsx';
import { columnNames } from '../lib/columns.ts';
import { useUrlState } from '../lib/use-url-state.ts';
import { CodeCard } from './code-card.tsx';
import { findSql } from './find-sql.ts';

export function SqlView({ asset }: { asset: Asset }) {
  const [parameters] = useUrlState();
  const column = parameters.get('column');
  const columns = useMemo(() => (column ? [column] : undefined), [column]);
  const codes = findSql(asset.data);
  if (codes.length === 0) {
    return (
      <Empty icon="code" title="No SQL">
        SQL comes with dbt models, PostgreSQL views and OpenLineage jobs.
      </Empty>
    );
  }
  return (
    <div className="page">
      <Section
        title="SQL"
        action={<ColumnPicker label="Column to find" none="Find a column" names={columnNames(asset.data)} />}
      >
        {codes.map((code) => (
          <CodeCard key={`${code.path} ${column}`} code={code} columns={columns} />
        ))}
      </Section>
    </div>
  );
}
