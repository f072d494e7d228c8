import { useState } from 'react';

const LIMIT = 600;

/** Text that may be far longer than anyone wants to scroll past. */
export function LongText({ text }: { text: string }) {
  const [isWhole, setWhole] = useState(false);
  if (isWhole || text.length <= LIMIT) return text;
  return (
    <>
      {text.slice(0, LIMIT)}…{' '}
      <button type="button" className="button quiet" onClick={() => setWhole(true)}>
        Show all
      </button>
    </>
  );
}
