import { Link } from 'wouter';
import { useCaller } from '../api/caller.ts';
import { CopyButton } from '../components/copy-button.tsx';

function waysToLoad(origin: string, needsToken: boolean) {
  const url = `--url ${origin}`;
  const asset = '{"urn": "shop.orders", "type": "table", "service": "postgres", "name": "orders"}';
  const authorization = needsToken ? ' -H "Authorization: Bearer $CAIRN_TOKEN"' : '';
  return [
    {
      title: 'Import a PostgreSQL database',
      command: `cairn import postgres postgres://localhost/shop ${url}`,
    },
    {
      title: 'Import a dbt project',
      command: `cairn import dbt target --namespace postgres://localhost:5432 ${url}`,
    },
    {
      title: 'Send an asset from anything else',
      command: `curl -X PATCH ${origin}/v1beta1/assets${authorization} \\\n  -d '${asset}'`,
    },
  ];
}

export function GetStarted() {
  const needsToken = useCaller().auth_mode === 'token';
  return (
    <div className="page get-started stack loose">
      <div className="stack">
        <h1>The catalog is empty</h1>
        <p className="muted">
          Load something, and it shows up here with its history and lineage.
          {needsToken && " Set CAIRN_TOKEN to a writer's secret first."}
        </p>
      </div>
      {waysToLoad(location.origin, needsToken).map(({ title, command }) => (
        <section key={title} className="card">
          <div className="card-head">
            <h2>{title}</h2>
            <span className="push">
              <CopyButton text={command} label={`Copy: ${title}`} />
            </span>
          </div>
          <pre>{command}</pre>
        </section>
      ))}
      <p className="muted small">
        <code>cairn help import</code> lists the other sources, and <code>cairn demo --server.port 0</code>{' '}
        serves a sample catalog of its own. If this one was not empty before,{' '}
        <Link href="/changes" className="link underlined">
          see what changed, and undo it
        </Link>
        .
      </p>
    </div>
  );
}
