import { useQuery } from '@tanstack/react-query';
import { Link } from 'wouter';
import { api } from '../api/client.ts';
import { Icon } from '../components/icon.tsx';
import { Section } from '../components/section.tsx';
import { assetPath } from '../lib/paths.ts';

export function Starred() {
  const { data: assets } = useQuery({
    queryKey: ['starred'],
    queryFn: ({ signal }) => api(signal).stars.mine({ size: 10 }),
  });
  if (!assets?.length) return null;
  return (
    <Section title="Starred">
      <ul>
        {assets.map(({ id, name, service }) => (
          <li key={id}>
            <Link href={assetPath(id)} className="side-link row">
              <Icon name="star" filled />
              <strong className="clip">{name}</strong>
              <span className="clip muted small push">{service}</span>
            </Link>
          </li>
        ))}
      </ul>
    </Section>
  );
}
