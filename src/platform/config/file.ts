import { readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import iconv from 'iconv-lite';
import { type Document, parseDocument } from 'yaml';
import { sniffUnicode } from '../encoding.ts';
import { SetupError } from '../errors.ts';
import type { Layer } from './layers.ts';
import { absolutePath } from './paths.ts';

const READ_FAILURES: Record<string, string> = {
  ENOENT: 'it does not exist. Check the path, or make one with `cairn config init`',
  EISDIR: 'it is a folder',
  EACCES: 'this user may not read it',
};

/** A line up to its value. Text copied from a web page has no-break spaces there, which YAML takes for letters. */
const LAYOUT = /^[ \u00a0]*(-|\w+[ \u00a0]*:)?[ \u00a0]*/gm;

export async function readConfigFile(path: string): Promise<Layer> {
  return layerOfDocument(path, parseConfig(path, await readConfigText(path)));
}

export async function readConfigText(path: string): Promise<string> {
  const bytes = await readFile(path).catch((cause) => {
    const reason = READ_FAILURES[cause.code] ?? cause.message;
    throw new SetupError(`cannot read the configuration file ${path}: ${reason}.`, { cause });
  });
  const text = iconv.decode(bytes, sniffUnicode(bytes) ?? 'utf-8').replace(/\r\n?/g, '\n');
  const undecoded = text.split('\n').findIndex((line) => line.includes('\ufffd'));
  if (undecoded < 0) return text.replace(LAYOUT, (layout) => layout.replaceAll('\u00a0', ' '));
  throw new SetupError(`${path}, line ${undecoded + 1}: this is not UTF-8. Save the file as UTF-8.`);
}

export function parseConfig(path: string, text: string): Document {
  // The parser's pretty errors quote the line, which may hold a password.
  const document = parseDocument(text, { prettyErrors: false, merge: true, logLevel: 'error' });
  const [mistake] = [...document.errors, ...document.warnings];
  if (!mistake) return document;
  const line = text.slice(0, mistake.pos[0]).split('\n').length;
  const reason = mistake.code === 'MULTIPLE_DOCS' ? 'A second document starts here' : mistake.message;
  throw new SetupError(`${path}, line ${line}: this is not valid YAML. ${reason}.`);
}

export function layerOfDocument(path: string, document: Document): Layer {
  const values = valuesOf(path, document);
  // Relative to the file, or each working directory would get a database of its own.
  const dir = values?.database?.dir;
  if (typeof dir === 'string' && dir !== '') values.database.dir = absolutePath(dir, dirname(path));
  const binDir = values?.database?.bin_dir;
  if (typeof binDir === 'string' && !['', 'bundled'].includes(binDir)) {
    values.database.bin_dir = absolutePath(binDir, dirname(path));
  }
  return { source: path, values };
}

function valuesOf(path: string, document: Document) {
  try {
    return document.toJS();
  } catch (cause) {
    throw new SetupError(`${path}: this is not valid YAML. ${(cause as Error).message}.`, { cause });
  }
}
