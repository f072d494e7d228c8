/** The kinds of entity that become assets. */
export type Kind = 'dataset' | 'chart' | 'dashboard' | 'dataJob';

export interface EntityUrn {
  kind: Kind;
  /** Such as `snowflake`. For a job, its orchestrator. */
  platform: string;
  name: string;
  /** The pipeline that a job belongs to. */
  flow?: string;
}

const DATASET = /^urn:li:dataset:\(urn:li:dataPlatform:([^,]+),(.+),[^,]+\)$/s;
const VISUAL = /^urn:li:(chart|dashboard):\((?:urn:li:dataPlatform:)?([^,]+),(.+)\)$/s;
const JOB = /^urn:li:dataJob:\(urn:li:dataFlow:\((?:urn:li:dataPlatform:)?([^,]+),(.+?),[^,()]+\),(.+)\)$/s;
const FIELD = /^urn:li:schemaField:\((urn:li:\w+:\(.*?\)),(.+)\)$/s;
/** Longer than any URN that can be stored, and short enough for the patterns above to stay quick. */
const LONGEST = 4096;

export const isAssetKind = (urn: string) => /^urn:li:(?:dataset|chart|dashboard|dataJob):/.test(urn);

export function parseUrn(urn: string): EntityUrn | undefined {
  if (urn.length > LONGEST) return undefined;
  const [, platform, name] = DATASET.exec(urn) ?? [];
  if (platform && name) return { kind: 'dataset', platform, name: unescaped(name) };
  const [, kind, tool, id] = VISUAL.exec(urn) ?? [];
  if (tool && id) return { kind: kind as Kind, platform: tool, name: unescaped(id) };
  const [, orchestrator, flow, job] = JOB.exec(urn) ?? [];
  if (!orchestrator || !flow || !job) return undefined;
  return { kind: 'dataJob', platform: orchestrator, name: unescaped(job), flow: unescaped(flow) };
}

/** A field's URN holds the URN of its dataset or chart, and its path. */
export function parseFieldUrn(urn: string): { holder: string; path: string } | undefined {
  const [, holder, path] = FIELD.exec(urn) ?? [];
  return holder && path ? { holder, path: unescaped(path) } : undefined;
}

/** `PII` for `urn:li:tag:PII`. */
export const idOf = (urn: string) => unescaped(urn.replace(/^urn:li:\w+:/, ''));

/** DataHub escapes only the characters that a URN is built with, so any other `%` is the name's own. */
const unescaped = (text: string) => text.replace(/%2C|%28|%29|%E2%90%9F/g, decodeURIComponent);
