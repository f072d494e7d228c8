import { Link } from 'wouter';
import { usePathname } from 'wouter/use-browser-location';
import { useCaller } from '../api/caller.ts';
import { IconButton } from '../components/icon-button.tsx';
import { Account } from './account.tsx';
import { Logo } from './logo.tsx';
import { SearchShortcut } from './search-shortcut.tsx';
import { toggleTheme } from './theme.ts';

const SECTIONS = [
  { path: '', title: 'Catalog' },
  { path: 'changes', title: 'Changes' },
  { path: 'templates', title: 'Templates' },
  { path: 'admin', title: 'Admin' },
];

export function TopBar() {
  const { role } = useCaller();
  const [, first] = usePathname().split('/');
  const sections = SECTIONS.filter(({ path }) => path !== 'admin' || role === 'admin');
  const current = sections.find(({ path }) => path === first)?.path ?? '';
  return (
    <header className="top-bar">
      <Link href="/" aria-label="Cairn">
        <Logo />
      </Link>
      <nav aria-label="Main">
        {sections.map(({ path, title }) => (
          <Link key={path} href={`/${path}`} aria-current={path === current}>
            {title}
          </Link>
        ))}
        <a href="/docs">API</a>
      </nav>
      <div className="row push">
        <SearchShortcut />
        <IconButton icon="moon" label="Switch between light and dark" onClick={toggleTheme} />
        <Account />
      </div>
    </header>
  );
}
