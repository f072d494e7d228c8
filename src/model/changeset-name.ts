import { randomBytes } from 'node:crypto';

/** Such as `apply-20260131-090000-5f3a9c`, in UTC. */
export function newChangesetName(kind: string): string {
  const time = new Date().toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', '-');
  return `${kind}-${time}-${randomBytes(3).toString('hex')}`;
}
