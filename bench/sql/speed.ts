import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { objectIn, textIn } from '../../src/platform/json/loose.ts';
import { resolveModels } from '../../src/sources/dbt/lineage/resolve-models.ts';
import { type Project, relationOf } from '../../src/sources/dbt/manifest.ts';
import { dialectNamed, resolveQuery } from '../../src/sql/index.ts';

const PEER_SCRIPT = fileURLToPath(new URL('./time_sqlglot.py', import.meta.url));

/** CPU seconds, of all threads, to parse and resolve every model. */
export function timeCairn(projects: Project[]): number {
  const start = process.cpuUsage();
  for (const project of projects) resolveModels(project);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

export function timeSqlglot(python: string, input: string): { seconds: number; failed: number } {
  return JSON.parse(execFileSync(python, [PEER_SCRIPT], { input, encoding: 'utf8' }));
}

/** The same models for sqlglot, each with the catalog's columns of just the tables that it reads. */
export function inputForSqlglot(projects: Project[]): string {
  return JSON.stringify(projects.flatMap(modelsOf));
}

function modelsOf(project: Project) {
  const dialect = dialectNamed(project.adapter ?? '') ?? 'postgres';
  const columnsByName = new Map<string, string[]>();
  for (const [id, entry] of project.warehouse) {
    const name = relationOf(project.resources.get(id) ?? {})?.join('.');
    if (name) columnsByName.set(name.toLowerCase(), Object.keys(objectIn(entry.columns)));
  }
  return [...resolveModels(project).keys()].map((id) => {
    const model = project.resources.get(id) ?? {};
    const sql = textIn(model.compiled_code ?? model.compiled_sql) ?? '';
    const schema: Record<string, Record<string, Record<string, object>>> = {};
    const findTable = (name: string[]) => {
      const columns = columnsByName.get(name.join('.').toLowerCase());
      const [database, container, table] = name;
      if (!columns || !database || !container || !table) return undefined;
      schema[database] ??= {};
      schema[database][container] ??= {};
      schema[database][container][table] = Object.fromEntries(columns.map((column) => [column, 'text']));
      return undefined;
    };
    resolveQuery(sql, { dialect, findTable });
    return { sql, schema, dialect: dialect === 'sqlserver' ? 'tsql' : dialect };
  });
}
