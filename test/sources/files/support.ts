import { readItems } from '../../../src/sources/files/read.ts';
import { useFiles } from '../../support/folders.ts';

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
