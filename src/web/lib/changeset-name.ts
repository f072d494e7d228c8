/** Such as `tag-20260131-090000-5f3a9c`, as the command line names them. */
export function newChangesetName(kind: string): string {
  const time = new Date().toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', '-');
  return `${kind}-${time}-${Math.random().toString(16).slice(2, 8)}`;
}
