import type { ReactNode } from 'react';
import { Failure } from './failure.tsx';
import { Loading } from './loading.tsx';

interface Props<Data> {
  query: { data: Data | undefined; error: Error | null; refetch: () => unknown };
  children: (data: Data) => ReactNode;
}

/** A failed refresh keeps what is on the page, and with it whatever is being typed there. */
export function Loaded<Data>({ query, children }: Props<Data>) {
  if (query.data === undefined && !query.error) return <Loading />;
  return (
    <>
      <Failure error={query.error} onRetry={() => query.refetch()} />
      {query.data !== undefined && children(query.data)}
    </>
  );
}
