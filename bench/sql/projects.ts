import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type Project, toProject } from '../../src/sources/dbt/manifest.ts';

/** For each model or source, and each of its columns, a list. All are named by dbt's unique ids. */
export type Answers = Record<string, Record<string, string[]>>;

export interface ScoredProject {
  name: string;
  folder: string;
  project: Project;
  /** The `parent.column`s that feed each column. */
  expected: Answers;
  /** The models beyond staging that use each column of a source. */
  users?: Answers;
}

/** The folder itself, or those in it, that have a manifest.json and an expected.json. */
export function readProjects(root: string): ScoredProject[] {
  const folders = [root, ...readdirSync(root).map((name) => join(root, name))];
  const scored = folders.filter((folder) => existsSync(join(folder, 'expected.json')));
  if (scored.length === 0) throw new Error(`Neither ${root} nor a folder in it has an expected.json`);
  return scored.map((folder) => {
    const read = (name: string) => {
      const file = join(folder, name);
      return { file, content: JSON.parse(readFileSync(file, 'utf8')) };
    };
    const readIfAny = (name: string) => (existsSync(join(folder, name)) ? read(name) : undefined);
    return {
      name: basename(folder),
      folder,
      project: toProject(read('manifest.json'), readIfAny('catalog.json')),
      expected: read('expected.json').content,
      users: readIfAny('users.json')?.content,
    };
  });
}

/** How many of `found` are right, and how many of `expected` are not found. */
export function compare(found: Set<string>, expected: Set<string>) {
  const right = [...found].filter((each) => expected.has(each)).length;
  return { found: found.size, expected: expected.size, right };
}
