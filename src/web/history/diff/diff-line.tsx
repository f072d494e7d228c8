import { LongText } from '../../components/values/long-text.tsx';
import type { Piece } from './text-diff.ts';

export function DiffLine({ side, pieces }: { side: 'before' | 'after'; pieces: Piece[] }) {
  const Changed = side === 'before' ? 'del' : 'ins';
  return (
    <div className={`diff-line ${side}`}>
      <span className="unseen">{side}: </span>
      {pieces.every(({ text }) => text === '') && <em>empty</em>}
      {pieces.map(({ text, isChanged }, index) => {
        const Element = isChanged ? Changed : 'span';
        return (
          <Element key={index}>
            <LongText text={text} />
          </Element>
        );
      })}
    </div>
  );
}
