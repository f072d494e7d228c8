import { BY_HAND, NEVER, type Stamp, type Statement, type Statements } from './statement.ts';

/** Word that the asset is gone: from an inspection or a script, from a job's DROP, or from a DELETE request. */
interface Ending {
  by: 'source' | 'job' | 'hand';
  at: Stamp;
  arrivedAt: Stamp;
}

/** An asset exists if someone describes it, and each word that it is gone has been overtaken since. */
export function exists(statements: Statements): boolean {
  const all = [...statements];
  const isOvertaken = (ending: Ending) => all.some(([, statement]) => revives(statement, ending));
  return all.some(([, statement]) => describes(statement)) && all.flatMap(endingsIn).every(isOvertaken);
}

const describes = ({ inspected, declared, observed }: Statement) =>
  inspected?.exists === true || declared?.exists === true || observed !== undefined;

function endingsIn([origin, { inspected, declared, observed }]: [string, Statement]): Ending[] {
  const endings: Ending[] = observed?.dropped ? [{ by: 'job', ...observed.dropped }] : [];
  for (const part of [inspected, declared]) {
    if (part?.exists === false)
      endings.push({ by: origin === BY_HAND ? 'hand' : 'source', at: part.at, arrivedAt: part.at });
  }
  return endings;
}

function revives({ inspected, declared, observed }: Statement, { by, at, arrivedAt }: Ending): boolean {
  if (inspected?.exists && inspected.at > at) return true;
  // Files go on naming a table after it is dropped, so against a source only a changed declaration counts.
  if (declared?.exists && (by === 'source' ? declared.changedAt : declared.at) > arrivedAt) return true;
  // The same goes for a job that has always written it. A reader's run may well end after a DROP.
  const { firstWrittenAt, lastWrittenAt, newsArrivedAt } = observed ?? {};
  return ({ source: firstWrittenAt, job: lastWrittenAt, hand: newsArrivedAt }[by] ?? NEVER) > at;
}
