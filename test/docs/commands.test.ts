import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createDatabase } from '../support/database.ts';
import { tempFolder } from '../support/folders.ts';
import { runSql } from '../support/postgres.ts';
import { startServer } from '../support/server.ts';
import { ROOT, readPage } from './pages.ts';
import { openTerminal } from './terminal.ts';

/**
 * The commands of a page, in order, except in a block that follows `<!-- not run -->`. A `console` block
 * shows all that a command prints. In an `sh` block it must succeed, and print what the comments below it say.
 */
function stepsOf(page) {
  const blocks = [...readPage(page).matchAll(/(?<!<!-- not run -->\n)```(console|sh)\n(.*?)```/gs)];
  return blocks.flatMap(([, language, code]): any[] => {
    if (language === 'console') {
      const steps = code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm);
      return [...steps].map(([, command, shown]) => ({ command, shown }));
    }
    // A command goes on in the lines that are indented.
    const steps = code.matchAll(/^([^#\s].*(?:\n .*)*)\n((?:# .*\n)*)/gm);
    return [...steps].map(([, command, comments]) => ({ command, parts: comments.match(/(?<=^# ).*/gm) }));
  });
}

/** Takes out what differs from run to run. */
const steady = (output) =>
  output
    .replace(/\d{8}-\d{6}-[0-9a-f]{6}/g, 'CHANGESET')
    .replace(/\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:[\d.]+Z)?/g, 'TIME')
    .replace(/[0-9a-f]{8}-[0-9a-f-]{27}/g, 'ID')
    .replace(/ +/g, ' ')
    .trim();

async function follow(page, { adapt = (text) => text, restore = (text) => text, psql = undefined } = {}) {
  const server = await startServer(await createDatabase());
  onTestFinished(() => server.stop());
  const type = openTerminal(server.url, psql);
  const steps = stepsOf(page);
  expect(steps.length).toBeGreaterThan(0);

  for (const { command, shown, parts } of steps) {
    const typed = adapt(command).replaceAll('http://127.0.0.1:8080', server.url);
    expect(typed, 'it would connect to a real address').not.toMatch(/import \w+ postgres:|localhost:8080/);
    const { status, output } = await type(typed);
    if (shown !== undefined) expect.soft(steady(restore(output)), command).toBe(steady(shown));
    else if (parts) for (const part of parts) expect.soft(output, command).toContain(part);
    else expect.soft(status, `${command}\n${output}`).toBe(0);
  }
}

test.each([
  'README.md',
  'docs/tour.md',
  'docs/guides/catching-a-breaking-change.md',
  'docs/guides/stale-assets.md',
  'docs/reference/api.md',
  'docs/reference/assets.md',
  'docs/reference/changes.md',
  'docs/reference/cli.md',
  'docs/reference/dbt.md',
  'docs/reference/discussions.md',
  'docs/reference/lineage.md',
  'docs/reference/openlineage.md',
  'docs/reference/renames.md',
  'docs/reference/sql.md',
  'docs/reference/tags.md',
])('the commands in %s do what it says', (page) => follow(page));

test('the three sources in docs/reference/sources.md make the asset that it shows', async () => {
  // The page's database is called shop. The test's has a name of its own, so the examples are copied and edited.
  const database = await createDatabase({ migrated: false });
  const name = new URL(database).pathname.slice(1);
  const rename = (text) => text.replace(/\bshop(?=\.(public|marts)\.)|(?<="database": ")shop/g, name);
  const examples = tempFolder();
  cpSync(join(ROOT, 'examples'), examples, { recursive: true });
  for (const file of ['job.mjs', 'dbt/main/manifest.json'].map((file) => join(examples, file)))
    writeFileSync(file, rename(readFileSync(file, 'utf8')));

  await follow('docs/reference/sources.md', {
    adapt: (command) =>
      rename(command)
        .replace('examples/', `${examples}/`)
        .replace('postgres://localhost/shop', `'${database}' --namespace postgres://localhost:5432`),
    restore: (output) => output.replaceAll(name, 'shop'),
    psql: (statement) => runSql(database, statement),
  });
});
