import { Link } from 'wouter';
import type { Asset } from '../../../client/index.ts';
import { useAsOf } from '../../api/past.ts';
import { Section } from '../../components/section.tsx';
import { ShowMore } from '../../components/states/show-more.tsx';
import { Name } from '../../components/values/name.tsx';
import { ownName } from '../../lib/names.ts';
import { assetPath } from '../../lib/paths.ts';
import { useFirst } from '../../lib/use-first.ts';
import { findKeys, type Key } from './find-keys.ts';

const WORDS = { primary: 'Primary key', unique: 'Unique', foreign: 'Foreign key' };

export function Keys({ asset }: { asset: Asset }) {
  const same = Map.groupBy(findKeys(asset.data), ({ kind, columns, target }) =>
    JSON.stringify([kind, columns, target?.urn]).toLowerCase(),
  );
  const list = useFirst([...same], 20);
  if (same.size === 0) return null;
  return (
    <Section title="Keys">
      <ul className="card divided keys">
        {list.items.map(([id, stated]) => {
          const { kind, columns, target } = stated[0] as Key;
          return (
            <li key={id}>
              <KeyBadge kind={kind} />
              <code className="wrap">
                <Name text={columns.join(', ')} />
                {target && <Target {...target} />}
              </code>
              <span className="muted small push">{stated.map(({ path }) => path[0]).join(', ')}</span>
            </li>
          );
        })}
      </ul>
      <ShowMore list={list} />
    </Section>
  );
}

function Target({ urn, columns }: NonNullable<Key['target']>) {
  const as_of = useAsOf();
  return (
    <>
      {' → '}
      <Link href={assetPath(urn, '', { as_of })} className="link origin" title={urn}>
        <Name text={ownName({ name: urn.slice(urn.lastIndexOf('/') + 1) || urn, type: 'table' })} />
      </Link>
      {columns.length > 0 && ` (${columns.join(', ')})`}
    </>
  );
}

/** Beside a column. One column of a unique pair is not unique, and so has no mark. */
export function KeyMarks({ keys }: { keys: Key[] }) {
  const kinds = new Set(
    keys.flatMap(({ kind, columns }) => (kind === 'unique' && columns.length > 1 ? [] : kind)),
  );
  if (kinds.has('primary')) kinds.delete('unique');
  return [...kinds].map((kind) => <KeyBadge key={kind} kind={kind} />);
}

function KeyBadge({ kind }: Pick<Key, 'kind'>) {
  return <span className={kind === 'primary' ? 'badge accent' : 'badge'}>{WORDS[kind]}</span>;
}
