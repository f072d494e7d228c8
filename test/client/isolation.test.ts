import { relative } from 'node:path';
import { build } from 'vite';
import { expect, it } from 'vitest';

it('loads no server code, no package and nothing of Node.js', async () => {
  const loaded = [];
  await build({
    configFile: false,
    logLevel: 'silent',
    build: { write: false, lib: { entry: 'src/client/index.ts', formats: ['es'] } },
    plugins: [{ name: 'list-modules', moduleParsed: ({ id }) => void loaded.push(relative('.', id)) }],
  });
  expect(loaded).toContain('src/client/transport.ts');
  expect(loaded.filter((file) => !/^src\/(client|platform\/json)\//.test(file))).toEqual([]);
});
