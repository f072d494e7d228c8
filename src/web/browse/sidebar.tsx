import { Link } from 'wouter';
import { Icon } from '../components/icon.tsx';
import { useUrlState } from '../lib/use-url-state.ts';
import { FolderTree } from './folder-tree.tsx';

export function Sidebar({ isOverview }: { isOverview: boolean }) {
  const [parameters] = useUrlState();
  const folder = parameters.get('folder') ?? '';
  return (
    <nav className="sidebar catalog-sidebar" aria-label="Browse">
      <Link href="/" className="nav-link" aria-current={isOverview && 'page'}>
        <Icon name="home" />
        Overview
      </Link>
      <Link href="/?all=true" className="nav-link" aria-current={!isOverview && !folder && 'page'}>
        <Icon name="box" />
        All assets
      </Link>
      <h2>Services</h2>
      <FolderTree parent="" current={folder} />
    </nav>
  );
}
