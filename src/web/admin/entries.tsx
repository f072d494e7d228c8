import type { ComponentProps, ReactNode } from 'react';
import type { IconName } from '../components/icon.tsx';
import { Empty } from '../components/states/empty.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { ShowMore } from '../components/states/show-more.tsx';
import { useFirst } from '../lib/use-first.ts';

interface Props<Item> {
  label: string;
  query: ComponentProps<typeof Loaded<Item[]>>['query'];
  empty: { icon: IconName; title: string; text: string };
  /** A `Entry` with a key. */
  children: (item: Item) => ReactNode;
}

/** A list on an administration page, with its loading, failed and empty states. */
export function Entries<Item>({ label, query, empty, children }: Props<Item>) {
  const list = useFirst(query.data ?? [], 50);
  return (
    <Loaded query={query}>
      {({ length }) =>
        length === 0 ? (
          <div className="card">
            <Empty icon={empty.icon} title={empty.title}>
              {empty.text}
            </Empty>
          </div>
        ) : (
          <>
            <ul className="card divided" aria-label={label}>
              {list.items.map((item) => children(item))}
            </ul>
            <ShowMore list={list} />
          </>
        )
      }
    </Loaded>
  );
}

interface EntryProps {
  title: string;
  badges?: ReactNode;
  /** A line under the title. */
  details: ReactNode;
  actions: ReactNode;
  children?: ReactNode;
}

export function Entry({ title, badges, details, actions, children }: EntryProps) {
  return (
    <li className="entry">
      <div className="entry-text">
        <div className="flow">
          <strong className="wrap">{title}</strong>
          {badges}
        </div>
        <p className="muted small wrap">{details}</p>
      </div>
      <div className="flow entry-actions">{actions}</div>
      {children && <div className="stack entry-body">{children}</div>}
    </li>
  );
}
