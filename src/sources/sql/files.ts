import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, placeIn, type ReadOptions } from '../files/input.ts';
import { readText, wholeText } from '../files/text.ts';
import type { Script } from './apply.ts';

/** golang-migrate's `1_x.down.sql`, Diesel's `down.sql` and Flyway's `U1__x.sql` undo a migration. */
const UNDOING = /(?:^|[._-])down\.sql$|^U\d[\d._]*__/;
/** As migration tools order them: V2 before V10, and Flyway's repeatable R__ files last. */
const byNumber = new Intl.Collator('en', { numeric: true }).compare;
const sortKey = (file: string) => file.replace(/(^|[\\/])R__/, '$1ZZ__').replace(/__.*/, '');

/** The scripts in these files and folders, in the order given. A folder gives its .sql files, by their numbers. */
export async function readScripts(paths: string[], options: ReadOptions): Promise<Script[]> {
  const named = paths.flatMap((path) =>
    statSync(path, { throwIfNoEntry: false })?.isDirectory() ? filesIn(path) : path,
  );
  const forward = named.filter((file) => !UNDOING.test(basename(file)));
  // An undoing that is named by itself is meant.
  const files = forward.length > 0 ? forward : named;
  if (files.length < named.length)
    options.warn(
      named.find((file) => !forward.includes(file)) as string,
      'undoes a migration, so it and its like were passed over',
    );
  const early = files.find((file, at) => isVersioned(file) && isBefore(files[at + 1], file));
  if (early)
    options.warn(
      early,
      'is applied before a migration with a lower number; name the folder to have them sorted',
    );

  const scripts: Script[] = [];
  for (const file of files) {
    const text = await wholeText(file, readText(file, options));
    if (text.includes('\0'))
      throw new InputError(placeIn(file), 'is not SQL text; for pg_dump, use --format=plain');
    scripts.push({ file, text });
  }
  return scripts;
}

const isVersioned = (file: string) => /^V?\d/.test(basename(file));

function isBefore(file: string | undefined, other: string): boolean {
  return (
    !!file &&
    isVersioned(file) &&
    dirname(file) === dirname(other) &&
    byNumber(sortKey(file), sortKey(other)) < 0
  );
}

function filesIn(folder: string): string[] {
  const files = (readdirSync(folder, { recursive: true }) as string[]).filter((name) => /\.sql$/i.test(name));
  if (files.length === 0) throw new InputError(folder, 'holds no .sql files');
  return files
    .sort((a, b) => byNumber(sortKey(a), sortKey(b)) || byNumber(a, b))
    .map((name) => join(folder, name));
}
