import type { Impacted } from '../../client/index.ts';
import { CopyButton } from '../components/copy-button.tsx';
import { Section } from '../components/section.tsx';
import { ShowMore } from '../components/states/show-more.tsx';
import { Person } from '../components/values/person.tsx';
import { plural, userName } from '../lib/format.ts';
import { useFirst } from '../lib/use-first.ts';

export function ImpactOwners({ reached }: { reached: Impacted[] }) {
  const mentions = reached.flatMap(({ owners }) => owners);
  const owners = [...Map.groupBy(mentions, (owner) => owner.email.toLowerCase() || userName(owner))]
    .map(([name, { length: count }]) => ({ name, count }))
    .sort((a, b) => b.count - a.count);
  const list = useFirst(owners, 20);
  const unowned = reached.filter(({ owners }) => owners.length === 0).length;
  const copy = owners.length > 0 && (
    <CopyButton text={owners.map(({ name }) => name).join(', ')} label="Copy the owners" />
  );

  return (
    <aside className="small">
      <Section title="Who to tell" action={copy}>
        {list.items.map(({ name, count }) => (
          <div key={name} className="row">
            <Person name={name} />
            <span className="badge push">{plural(count, 'asset')}</span>
          </div>
        ))}
        <ShowMore list={list} />
        {unowned > 0 && <p className="muted">{plural(unowned, 'asset')} without an owner.</p>}
      </Section>
    </aside>
  );
}
