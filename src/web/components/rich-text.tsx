import ReactMarkdown, { type Components } from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { ExternalLink } from './external-link.tsx';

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

/** Raw HTML is shown as text, because no plugin here parses it. */
export function RichText({ text }: { text: string }) {
  return (
    <div className="markdown">
      <ReactMarkdown remarkPlugins={[remarkGfm]} components={COMPONENTS}>
        {text}
      </ReactMarkdown>
    </div>
  );
}
