import { useEffect, useState } from 'react';
import { navigate } from 'wouter/use-browser-location';
import type { Asset } from '../../client/index.ts';
import { Icon } from '../components/icon.tsx';
import { assetPath } from '../lib/paths.ts';
import './search.css';

export const SEARCH_BOX_ID = 'search';

interface Props {
  value: string;
  /** What Enter opens. Null if nothing matches, and undefined until the answer is in. */
  best: Asset | null | undefined;
  onChange: (value: string) => void;
}

export function SearchBox({ value, best, onChange }: Props) {
  const [isEntered, setEntered] = useState(false);
  useEffect(() => {
    if (!isEntered || best === undefined) return;
    setEntered(false);
    if (best) navigate(assetPath(best.id));
  }, [isEntered, best]);

  return (
    <div className="search-box">
      <Icon name="search" />
      <input
        id={SEARCH_BOX_ID}
        type="search"
        className="input"
        aria-label="Search the catalog"
        placeholder="Search names, columns and descriptions"
        autoComplete="off"
        spellCheck={false}
        data-stop
        value={value}
        onChange={(event) => onChange(event.target.value)}
        onKeyDown={({ key, nativeEvent }) =>
          setEntered(key === 'Enter' && !nativeEvent.isComposing && value !== '')
        }
      />
      {value === '' && <kbd className="wide-only">/</kbd>}
    </div>
  );
}
