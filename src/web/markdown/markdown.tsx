import { lazy, memo, Suspense } from 'react';
import { ErrorBoundary } from '../components/states/error-boundary.tsx';
import './markdown.css';

const RichText = lazy(async () => ({ default: (await import('./rich-text.tsx')).RichText }));

/** A longer text is shown as it was typed, because drawing it would hold the page. */
const MAX_PARSED = 20_000;

export const Markdown = memo(function Markdown({ text }: { text: string }) {
  const plain = <div className="markdown plain">{text}</div>;
  if (text.length > MAX_PARSED) return plain;
  return (
    <ErrorBoundary key={text} fallback={plain}>
      <Suspense fallback={plain}>
        <RichText text={text} fallback={plain} />
      </Suspense>
    </ErrorBoundary>
  );
});
