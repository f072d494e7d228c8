import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { createDatabase } from '../support/database.ts';
import { tempFolder } from '../support/folders.ts';
import { runProgram } from '../support/program.ts';

const GUIDE = new URL('../../docs/guides/embedding.md', import.meta.url);
const LIBRARY = new URL('../../src/index.ts', import.meta.url);

it('runs the examples of docs/guides/embedding.md as one program, which ends by itself', async () => {
  const examples = readFileSync(GUIDE, 'utf8').matchAll(/```js\n(.*?)```/gs);
  const [basic, ownOption, ownRoute] = [...examples].map(([, code]) => code);
  const callOwnRoute = "console.log(await (await fetch(url + '/whoami')).text());";
  const program = basic
    .replace("'cairn-catalog'", JSON.stringify(LIBRARY))
    .replace('withEnv(),', "$& withSecretFile('secret'),")
    .replace('const url = await catalog.start();', `${ownRoute} $& ${callOwnRoute}`);

  const cwd = tempFolder();
  const main = join(cwd, 'program.mjs');
  writeFileSync(main, ownOption + program);
  writeFileSync(join(cwd, 'secret'), `${await createDatabase()}\n`);
  const stdout = await runProgram([main], cwd);
  expect(stdout).toContain('{"actor":"anonymous"}');
  expect(stdout).toContain('data: []');
  expect(stdout).not.toContain('the embedded database');
});
