/** A probe's status is free text. These are the words that schedulers and checks commonly use. */
export function statusTone(status: string): 'good' | 'bad' | 'warn' | '' {
  if (/^(succe|complete|ok$|pass|healthy)/i.test(status)) return 'good';
  if (/^(fail|error|abort|unhealthy)/i.test(status)) return 'bad';
  return /^(warn|late|stale|degraded)/i.test(status) ? 'warn' : '';
}

export function StatusBadge({ status }: { status: string }) {
  return <span className={`badge ${statusTone(status)}`}>{status}</span>;
}
