import { Link } from 'wouter';
import type { User } from '../../../client/index.ts';
import { Section } from '../../components/section.tsx';
import { ShowMore } from '../../components/states/show-more.tsx';
import { Person } from '../../components/values/person.tsx';
import { userName } from '../../lib/format.ts';
import { withParameters } from '../../lib/paths.ts';
import { useFirst } from '../../lib/use-first.ts';

export function Owners({ owners }: { owners: User[] }) {
  const list = useFirst(owners, 10);
  return (
    <Section title="Owners">
      {owners.length === 0 && <p className="muted small">No one owns this yet.</p>}
      {list.items.map((owner) => (
        <div key={userName(owner)} className="row">
          <Link href={withParameters('/', { owner: userName(owner) })} className="clip">
            <Person name={userName(owner)} />
          </Link>
          {owner.role && <span className="badge push">{owner.role}</span>}
        </div>
      ))}
      <ShowMore list={list} />
    </Section>
  );
}
