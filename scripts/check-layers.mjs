// Part of `npm run lint`: imports between the folders of src/ must point down this list.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';

const LAYERS = `
  cli index.ts web
  app mcp check client
  sources
  changes imports openlineage
  ingest
  search impact assets
  tags stars discussions lineage probes versions
  store names
  auth events audit
  sql
  model
  platform
`
  .trim()
  .split(/\s+/);

/** The UI uses only the public API. */
const mayImport = (from, to) =>
  from === 'web' ? to === 'client' : LAYERS.includes(from) && LAYERS.indexOf(from) < LAYERS.indexOf(to);

const layerOf = (file) => file.split(sep)[0];

for (const file of readdirSync('src', { recursive: true }).filter((name) => /\.tsx?$/.test(name))) {
  const source = readFileSync(join('src', file), 'utf8');
  for (const [, path] of source.matchAll(/(?:from |import\()'(\.[^']+)'/g)) {
    const [from, to] = [layerOf(file), layerOf(join(dirname(file), path))];
    if (from === to || to === '..' || mayImport(from, to)) continue;
    console.error(`src/${file}: ${from} may not import ${to}; see the list in scripts/check-layers.mjs`);
    process.exitCode = 1;
  }
}
