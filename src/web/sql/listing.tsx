import { useMemo, useRef, useState } from 'react';
import { ShowMore } from '../components/states/show-more.tsx';
import { plural } from '../lib/format.ts';
import { useFirst } from '../lib/use-first.ts';
import { diffLines, foldLines, type Line, numberLines } from './lines.ts';
import { namesOneOf, type Token } from './tokens.ts';
import './sql.css';

/** With `columns`, the lines that name one stand out, and those far from them fold away. */
export function Sql({ text, columns }: { text: string; columns?: string[] }) {
  const isMarked = useMemo(() => columns && namesOneOf(columns), [columns]);
  const lines = useMemo(() => numberLines(text, isMarked), [text, isMarked]);
  return <Listing lines={lines} isMarked={isMarked} />;
}

export function SqlDiff({ from = '', to = '' }: { from?: string; to?: string }) {
  const lines = useMemo(() => diffLines(from, to), [from, to]);
  return <Listing lines={lines} isDiff />;
}

interface Style {
  isDiff?: boolean;
  isMarked?: (token: Token) => boolean;
}

function Listing({ lines, ...style }: Style & { lines: Line[] }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it may scroll, and the keyboard must reach it
    <div className="listing" tabIndex={0}>
      {foldLines(lines).map((run, index) => (
        <Run key={`${index} ${run.isFolded}`} {...run} {...style} />
      ))}
    </div>
  );
}

function Run({ lines, isFolded, ...style }: Style & { lines: Line[]; isFolded: boolean }) {
  const [isOpen, setOpen] = useState(!isFolded);
  const run = useRef<HTMLDivElement>(null);
  const list = useFirst(lines, 1000);

  function open() {
    setOpen(true);
    run.current?.focus({ preventScroll: true }); // the button is about to go
  }

  return (
    <div ref={run} tabIndex={isFolded ? -1 : undefined}>
      {isOpen ? (
        list.items.map((line, index) => <CodeLine key={index} line={line} {...style} />)
      ) : (
        <button type="button" className="folded" onClick={open}>
          Show {plural(lines.length, 'more line')}
        </button>
      )}
      {isOpen && <ShowMore list={list} label="Show more lines" />}
    </div>
  );
}

const ELEMENTS = { added: 'ins', removed: 'del', marked: 'span', plain: 'span' } as const;

/** The numbers are drawn by CSS, so that they are not copied with the code. */
function CodeLine({ line: { tokens, before, after, look }, isDiff, isMarked }: Style & { line: Line }) {
  const Text = ELEMENTS[look ?? 'plain'];
  return (
    <div className={`code-line ${look ?? ''}`}>
      {isDiff && <i data-number={before} />}
      <i data-number={after} />
      <Text>
        {tokens.map((token, index) => {
          if (look && isMarked?.(token)) return <mark key={index}>{token.text}</mark>;
          if (token.kind === 'plain' || token.kind === 'name') return token.text;
          return (
            <span key={index} className={`sql-${token.kind}`}>
              {token.text}
            </span>
          );
        })}
        {'\n'}
      </Text>
    </div>
  );
}
