import { showValue } from '../../lib/json.ts';
import { useFirst } from '../../lib/use-first.ts';
import { ShowMore } from '../states/show-more.tsx';
import { Facts } from './facts.tsx';
import { LongText } from './long-text.tsx';

function show(value: unknown) {
  const text = showValue(value);
  const isCode = typeof value === 'object' || text.includes('\n');
  return (
    <div className={isCode ? 'mono value' : 'value'}>
      <LongText text={text} />
    </div>
  );
}

/** Names and values of any number, kind and length. */
export function ValueList({ values }: { values: [name: string, value: unknown][] }) {
  const list = useFirst(values, 30);
  return (
    <>
      <Facts facts={list.items.map(([name, value]) => [name, show(value)])} />
      <ShowMore list={list} />
    </>
  );
}
