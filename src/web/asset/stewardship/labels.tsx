import { Section } from '../../components/section.tsx';
import { ValueList } from '../../components/values/value-list.tsx';

export function Labels({ labels }: { labels: Record<string, string> }) {
  const values = Object.entries(labels);
  return (
    <Section title="Labels">
      {values.length === 0 ? <p className="muted small">No labels.</p> : <ValueList values={values} />}
    </Section>
  );
}
