import { Fragment } from 'react';
import { wordsOf } from '../../lib/names.ts';

/** An identifier that wraps between its words, and not in the middle of one. */
export function Name({ text }: { text: string }) {
  return wordsOf(text).map((word, index) => (
    <Fragment key={index}>
      {index > 0 && <wbr />}
      {word}
    </Fragment>
  ));
}
