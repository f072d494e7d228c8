import type { Probe } from '../../../client/index.ts';
import { Section } from '../../components/section.tsx';
import { ShowMore } from '../../components/states/show-more.tsx';
import { LongText } from '../../components/values/long-text.tsx';
import { StatusBadge } from '../../components/values/status-badge.tsx';
import { Time } from '../../components/values/time.tsx';
import { useFirst } from '../../lib/use-first.ts';

export function Probes({ probes }: { probes: Probe[] }) {
  const newestFirst = probes.toSorted((a, b) => Date.parse(b.timestamp) - Date.parse(a.timestamp));
  const list = useFirst(newestFirst, 5);
  return (
    <Section title="Latest probes">
      {probes.length === 0 && <p className="muted small">No runs or checks reported.</p>}
      {list.items.map(({ id, status, status_reason, timestamp }) => (
        <div key={id} className="muted small">
          <div className="flow">
            <StatusBadge status={status} />
            <span className="push">
              <Time value={timestamp} />
            </span>
          </div>
          <p className="wrap">
            <LongText text={status_reason} />
          </p>
        </div>
      ))}
      <ShowMore list={list} />
    </Section>
  );
}
