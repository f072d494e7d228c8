interface Props {
  /** A list held in memory (`useFirst`), or one fetched page by page. */
  list: { hasNextPage: boolean; isFetchingNextPage?: boolean; fetchNextPage: () => unknown };
  label?: string;
}

export function ShowMore({ list, label = 'Show more' }: Props) {
  if (!list.hasNextPage) return null;
  return (
    <div className="more">
      <button
        type="button"
        className="button quiet"
        onClick={() => list.isFetchingNextPage || list.fetchNextPage()}
      >
        {list.isFetchingNextPage ? 'Loading…' : label}
      </button>
    </div>
  );
}
