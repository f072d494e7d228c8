import { type ReactNode, useEffect, useState } from 'react';
import ReactMarkdown, { type Components } from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { ExternalLink } from '../components/values/external-link.tsx';
import { parseAside } from './parse-aside.ts';

const COMPONENTS: Components = {
  a: ({ href, children }) => <ExternalLink href={href}>{children}</ExternalLink>,
  // Loading an image would tell its host who reads the page.
  img: ({ src, alt }) => <ExternalLink href={src}>{alt || 'image'}</ExternalLink>,
  input: ({ checked }) => (checked ? '☑' : '☐'),
  // biome-ignore lint/a11y/noNoninteractiveTabindex: a wide table scrolls, and the keyboard must reach it
  table: ({ children }) => <table tabIndex={0}>{children}</table>,
  // A description's headings rank below the page's own.
  h1: 'h3',
  h2: 'h3',
};

/** Even the worst text of this length is parsed within a frame or so. */
const MAX_PARSED_HERE = 300;

/** Raw HTML is shown as text, because no plugin here parses it. */
export function RichText({ text, fallback }: { text: string; fallback: ReactNode }) {
  const isShort = text.length <= MAX_PARSED_HERE;
  const [tree, setTree] = useState<unknown>();
  useEffect(() => {
    if (isShort) return;
    const leaving = new AbortController();
    parseAside(text, leaving.signal).then((parsed) => leaving.signal.aborted || setTree(parsed));
    return () => leaving.abort();
  }, [text, isShort]);

  if (!isShort && !tree) return fallback;
  // A plugin may replace the tree, here that of an empty text.
  const plugin = isShort ? remarkGfm : () => () => tree as never;
  return (
    <div className="markdown">
      <ReactMarkdown remarkPlugins={[plugin]} components={COMPONENTS}>
        {isShort ? text : ''}
      </ReactMarkdown>
    </div>
  );
}
