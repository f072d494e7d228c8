import { CopyButton } from '../components/copy-button.tsx';
import type { Code } from './find-sql.ts';
import { Sql } from './listing.tsx';

export function CodeCard({ code: { path, text, file }, columns }: { code: Code; columns?: string[] }) {
  const source = path.length > 1 ? path[0] : '';
  return (
    <div className="card code-card">
      <div className="card-head">
        {file ? <code className="wrap">{file}</code> : <strong>{source ? 'Definition' : 'Query'}</strong>}
        {source && <span className="badge">{source}</span>}
        <span className="row push">
          <CopyButton text={text} label="Copy the SQL" />
        </span>
      </div>
      <Sql text={text} columns={columns} />
    </div>
  );
}
