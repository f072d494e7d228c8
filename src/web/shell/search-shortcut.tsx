import { useEffect } from 'react';
import { flushSync } from 'react-dom';
import { useRoute } from 'wouter';
import { navigate } from 'wouter/use-browser-location';
import { Icon } from '../components/icon.tsx';
import { SEARCH_BOX_ID } from '../search/search-box.tsx';

/** Draws the home page at once, so that the very next key lands in its box. */
function goToSearch() {
  if (location.pathname !== '/') flushSync(() => navigate('/'));
  const box = document.getElementById(SEARCH_BOX_ID);
  box?.focus();
  if (box instanceof HTMLInputElement) box.select();
}

function onKeyDown(event: KeyboardEvent) {
  const isTyping = event.target instanceof Element && event.target.closest('input, textarea, select, dialog');
  if (event.key !== '/' || event.ctrlKey || event.metaKey || isTyping) return;
  event.preventDefault();
  goToSearch();
}

export function SearchShortcut() {
  const [atHome] = useRoute('/');
  useEffect(() => {
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);

  if (atHome) return null;
  return (
    <button
      type="button"
      className="button search-shortcut"
      aria-label="Search"
      aria-keyshortcuts="/"
      onClick={goToSearch}
    >
      <Icon name="search" />
      <span className="wide-only">Search</span>
      <kbd className="wide-only push">/</kbd>
    </button>
  );
}
