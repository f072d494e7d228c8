import { Link, useRoute } from 'wouter';
import { IconButton } from '../components/icon-button.tsx';
import { Account } from './account.tsx';
import { Logo } from './logo.tsx';
import { SearchShortcut } from './search-shortcut.tsx';
import { toggleTheme } from './theme.ts';

export function TopBar() {
  const [atTemplates] = useRoute('/templates');
  return (
    <header className="top-bar">
      <Link href="/" aria-label="Cairn">
        <Logo />
      </Link>
      <nav aria-label="Main">
        <Link href="/" aria-current={!atTemplates}>
          Catalog
        </Link>
        <Link href="/templates" aria-current={atTemplates}>
          Templates
        </Link>
        <a href="/docs" className="wide-only">
          API
        </a>
      </nav>
      <div className="row push">
        <SearchShortcut />
        <IconButton icon="moon" label="Switch between light and dark" onClick={toggleTheme} />
        <Account />
      </div>
    </header>
  );
}
