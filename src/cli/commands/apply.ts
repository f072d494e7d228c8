import { type Command, Option } from 'commander';
import type { Client } from '../../client/index.ts';
import { STANDARD_INPUT } from '../../sources/files/input.ts';
import { type FileOptions, FORMATS, readItems } from '../../sources/files/read.ts';
import { type ClientFlags, connect, withClientFlags } from '../connection.ts';
import { UsageError } from '../errors.ts';
import { Batcher } from '../submit/batches.ts';
import { checkTogether } from '../submit/checking.ts';
import type { Entry, Notice, Result } from '../submit/results.ts';
import {
  type ReportFlags,
  readOptions,
  reportCheck,
  reportWrites,
  withEncodingFlag,
  withVerdictFlags,
} from '../submit/submit.ts';
import { saveTagging } from '../submit/tagging.ts';

type Flags = ClientFlags & ReportFlags & Pick<FileOptions, 'format' | 'encoding'>;

const NOT_CHECKED = 'tags and templates break nothing, so they are not checked';

export function addApplyCommands(program: Command): void {
  fileCommand(program, 'apply', 'Create and update assets, lineage, templates and tags from files').action(
    (files: string[], flags: Flags) => reportWrites(send(connect(flags), inputs(files), flags), flags),
  );
  withVerdictFlags(
    fileCommand(program, 'check', 'Report what applying files would break, and write nothing'),
  ).action((files: string[], flags: Flags) =>
    reportCheck(checkTogether(connect(flags), toCheck(inputs(files), flags)), flags),
  );
}

function fileCommand(program: Command, name: string, description: string): Command {
  return withEncodingFlag(withClientFlags(program.command(name).description(description)))
    .argument('[files...]', 'JSON, JSON Lines, YAML or CSV; - or none for standard input')
    .addOption(new Option('--format <format>', 'if neither extension nor content tells').choices(FORMATS));
}

function inputs(files: string[]): string[] {
  if (files.length > 0) return files;
  if (process.stdin.isTTY) throw new UsageError('name a file, or pipe one in');
  return [STANDARD_INPUT];
}

async function* read(files: string[], flags: Flags) {
  const notices: Notice[] = [];
  for await (const item of readItems(files, { ...readOptions(flags, notices), format: flags.format })) {
    yield* notices.splice(0);
    yield item;
  }
  yield* notices;
}

async function* toCheck(files: string[], flags: Flags): AsyncGenerator<Entry | Result> {
  for await (const item of read(files, flags)) {
    const isTagging = 'tag' in item || 'template' in item;
    yield isTagging ? { place: item.place, reply: { outcome: 'skipped', warnings: [NOT_CHECKED] } } : item;
  }
}

async function* send(client: Client, files: string[], flags: Flags): AsyncGenerator<Result> {
  const batcher = new Batcher(client);
  for await (const item of read(files, flags)) {
    if ('tag' in item || 'template' in item) {
      // A tag's asset may be among those that are waiting.
      yield* batcher.flush();
      yield await saveTagging(client, item);
    } else yield* batcher.add(item);
  }
  yield* batcher.flush();
}
