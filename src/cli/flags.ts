import { type Command, InvalidArgumentError } from 'commander';
import type { AssetChoice } from '../client/index.ts';
import { parseTimestamp } from '../platform/time.ts';
import { type ClientFlags, withClientFlags } from './connection.ts';

export type AssetFlags = ClientFlags & AssetChoice;

/** A command about one asset, which is its first argument. */
export function assetCommand(parent: Command, name: string, description: string): Command {
  return withClientFlags(parent.command(name).description(description))
    .argument('<asset>', "the asset's URN or UUID")
    .option('--type <type>', 'choose among assets that share the URN')
    .option('--service <service>', 'choose among assets that share the URN');
}

export const choiceOf = ({ type, service }: AssetChoice): AssetChoice => ({ type, service });

export interface FilterFlags {
  type?: string[];
  service?: string[];
  owner?: string;
  tag?: string;
  label?: Record<string, string[]>;
}

export function withScopeFlags(command: Command): Command {
  return command
    .option('--type <types>', 'only these types, with commas between', commaList)
    .option('--service <services>', 'only these services, with commas between', commaList);
}

export function withFilterFlags(command: Command): Command {
  return withScopeFlags(command)
    .option('--owner <email>', 'only assets with this owner')
    .option('--tag <template>', 'only assets tagged with this template')
    .option('--label <key=value>', 'only assets with this label; may be repeated', labels);
}

export function withAsOfFlag(command: Command): Command {
  return command.option(
    '--as-of <time>',
    'as it stood then, such as 2026-01-31 or 2026-01-31T09:00:00Z',
    time,
  );
}

export interface LimitFlags {
  limit: number;
  all?: boolean;
}

export function withLimitFlags(command: Command, limit: number): Command {
  return command
    .option('--limit <count>', 'show at most this many', positiveInteger, limit)
    .option('--all', 'show all');
}

export function positiveInteger(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 1.');
}

export function version(text: string): string {
  if (/^v?\d+\.\d+$/.test(text)) return text;
  throw new InvalidArgumentError('It must be a version such as 0.2.');
}

function time(text: string): string {
  const parsed = parseTimestamp(text);
  if (parsed) return parsed;
  throw new InvalidArgumentError('It must be a date or a time such as 2026-01-31T09:00:00Z.');
}

function commaList(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').flatMap((item) => item.trim() || [])];
}

function labels(text: string, earlier: Record<string, string[]> = Object.create(null)) {
  const [, key, value = ''] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (key === undefined) throw new InvalidArgumentError('It must be key=value.');
  earlier[key] = [...(earlier[key] ?? []), value];
  return earlier;
}
