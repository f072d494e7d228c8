import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { readItems } from '../../../src/sources/files/read.ts';

/** Gives a function that saves a file in a folder which lasts as long as the test file. */
export function useFiles() {
  const folder = mkdtempSync(join(tmpdir(), 'cairn-files-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name, content) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}

/** Gives a function that saves a file and reads it as `apply` does. Places come without the folder. */
export function useReader() {
  const save = useFiles();
  return async (name, content, options = {}) => {
    const file = save(name, content);
    const short = (text) => text.replaceAll(file, name);
    const read = { items: [], bodies: [], assets: [], places: [], errors: [], warnings: [] };
    const warn = (place, message) => read.warnings.push(short(`${place}: ${message}`));
    for await (const item of readItems([file], { warn, ...options })) {
      if ('error' in item) read.errors.push(short(`${item.place}: ${item.error}`));
      else {
        read.items.push(item);
        read.places.push(short(item.place));
      }
      if ('body' in item) {
        read.bodies.push(item.body);
        read.assets.push(item.body.asset);
      }
    }
    return { ...read, urns: read.assets.map(({ urn }) => urn) };
  };
}
