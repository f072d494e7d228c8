import { Link } from 'wouter';
import { useCaller } from '../api/caller.ts';
import { Icon } from '../components/icon.tsx';
import { Empty } from '../components/states/empty.tsx';
import { NotFound } from '../components/states/not-found.tsx';
import { Policies } from './access/policies.tsx';
import { ServiceUsers } from './access/service-users.tsx';
import { Sessions } from './access/sessions.tsx';
import { Origins } from './origins.tsx';
import { Webhooks } from './webhooks/webhooks.tsx';
import './admin.css';

const SECTIONS = [
  { path: 'service-users', title: 'Service users', icon: 'key', View: ServiceUsers },
  { path: 'policies', title: 'Policies', icon: 'shield', View: Policies },
  { path: 'sessions', title: 'Sessions', icon: 'person', View: Sessions },
  { path: 'webhooks', title: 'Webhooks', icon: 'send', View: Webhooks },
  { path: 'origins', title: 'Origins', icon: 'database', View: Origins },
] as const;

export default function AdminPage({ section = 'service-users' }: { section?: string }) {
  const { role } = useCaller();
  const current = SECTIONS.find(({ path }) => path === section);
  if (!current) return <NotFound />;
  if (role !== 'admin') {
    return (
      <Empty icon="shield" title="This page is for admins">
        Your role is {role}.
      </Empty>
    );
  }
  return (
    <div className="page with-sidebar admin-page">
      <nav className="sidebar" aria-label="Administration">
        {SECTIONS.map(({ path, title, icon }) => (
          <Link
            key={path}
            href={`/admin/${path}`}
            className="nav-link"
            aria-current={path === section && 'page'}
          >
            <Icon name={icon} />
            {title}
          </Link>
        ))}
      </nav>
      <div className="stack">
        <current.View />
      </div>
    </div>
  );
}
