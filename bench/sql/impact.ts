import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { createClient } from '../../src/client/index.ts';
import { objectIn, textIn } from '../../src/platform/json/loose.ts';
import { compare, type ScoredProject } from './projects.ts';

const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** Imports the project as a user would, and asks the server for the impact of each column in users.json. */
export async function scoreImpact({ folder, project, users = {} }: ScoredProject, url: string) {
  const namespace = project.adapter === 'bigquery' ? 'bigquery' : `${project.adapter}://warehouse`;
  const command = [
    'import',
    'dbt',
    folder,
    '--namespace',
    namespace,
    '--url',
    url,
    '--actor',
    'bench@example.com',
  ];
  await promisify(execFile)(process.execPath, [MAIN, ...command]);

  const client = createClient({ url, actor: 'bench@example.com' });
  const [assetIds, uniqueIds] = [new Map<string, string>(), new Map<string, string>()];
  for await (const { id, data } of client.assets.iterate()) {
    const { unique_id, source } = objectIn(data.dbt);
    assetIds.set(textIn(source) ?? '', id);
    uniqueIds.set(id, textIn(unique_id) ?? '');
  }

  const [listed, using] = [new Set<string>(), new Set<string>()];
  for (const [source, columns] of Object.entries(users)) {
    for (const [column, models] of Object.entries(columns)) {
      for (const model of models) using.add(`${source}.${column} ${model}`);
      const { data } = await client.lineage.impact(assetIds.get(source) ?? source, { column });
      const beyondStaging = data
        .map(({ id }) => uniqueIds.get(id) ?? '')
        .filter((id) => /^model\.\w+\.(?!stg_)/.test(id));
      for (const model of beyondStaging) listed.add(`${source}.${column} ${model}`);
    }
  }
  return compare(listed, using);
}
