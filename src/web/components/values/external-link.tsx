import type { ReactNode } from 'react';
import { safeUrl } from '../../lib/paths.ts';

/** A link to an address that someone stored. Any but http, https and mailto stays text. */
export function ExternalLink({ href = '', children }: { href?: string; children?: ReactNode }) {
  const url = safeUrl(href);
  if (!url) return <span>{children}</span>;
  return (
    <a className="link" href={url} target="_blank" rel="noopener noreferrer">
      {children}
    </a>
  );
}
