import { fullTime, timeAgo } from '../../lib/format.ts';

export function Time({ value }: { value: string }) {
  return (
    <time dateTime={value} title={fullTime(value)}>
      {timeAgo(value)}
    </time>
  );
}
