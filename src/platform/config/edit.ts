import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { chown, mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { type Document, isAlias, isMap, isNode, isScalar, YAMLMap } from 'yaml';
import { SetupError } from '../errors.ts';
import { type Environment, readEnvironment } from './environment.ts';
import { layerOfDocument, parseConfig, readConfigText } from './file.ts';
import { examineLayers, invalidSettings, layerOf } from './layers.ts';
import { configTemplate } from './template.ts';

/** The file may come to hold a password. */
const PRIVATE = 0o600;

interface Target {
  path: string;
  isNew: boolean;
}

export async function createConfigFile(path: string): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, configTemplate(), { flag: 'wx', mode: PRIVATE });
  } catch (cause) {
    if (!existsSync(path)) throw cannotWrite(path, cause);
    throw new SetupError(`${path} exists already. Change it with \`cairn config set\`, or remove it first.`);
  }
}

/** Changes one setting and keeps the rest of the file. Mistakes that were there before do not stop it. */
export async function changeSetting({ path, isNew }: Target, key: string, text: string, env: Environment) {
  const document = parseConfig(path, isNew ? '' : await readConfigText(path));
  // With the environment, which may hold a setting that this one needs.
  const layers = [layerOfDocument(path, document), ...readEnvironment(env)];
  const before = examineLayers(layers).problems;
  const { settings, problems } = examineLayers([...layers, layerOf('the new value', key, text)]);
  const caused = problems.filter((problem) => !before.includes(problem));
  if (caused.length > 0) throw invalidSettings(caused);

  const steps = key.split('.');
  const parsed = steps.reduce<unknown>((section, name) => Object(section)[name], settings);
  openSections(document, steps.slice(0, -1), path);
  setValue(document, steps, asYamlValue(text, parsed));
  await replaceFile(path, document.toString({ lineWidth: 0 })).catch((cause) => {
    throw cannotWrite(path, cause);
  });
}

/** Text is read as any kind of value, but a file is clearer with 9000 than with "9000". */
function asYamlValue(text: string, parsed: unknown): unknown {
  if (typeof parsed === 'boolean' || String(parsed) === text) return parsed;
  return Array.isArray(parsed) ? text.split(',').flatMap((part) => part.trim() || []) : text;
}

/** A section with only comments in it is null, and must become a map that keeps them. */
function openSections(document: Document, steps: string[], path: string): void {
  for (let depth = 0; depth <= steps.length; depth++) {
    const section = steps.slice(0, depth);
    const node = document.getIn(section, true);
    if (isMap(node)) continue;
    if (isNode(node) && !(isScalar(node) && node.value === null)) {
      const what = isAlias(node) ? 'is an alias' : 'does not hold settings';
      throw new SetupError(
        `${path}: ${section.join('.') || 'the top level'} ${what}. Edit the file by hand.`,
      );
    }
    const map = new YAMLMap();
    if (isScalar(node)) map.commentBefore = [node.commentBefore, node.comment].filter(Boolean).join('\n');
    document.setIn(section, map);
  }
}

function setValue(document: Document, steps: string[], value: unknown): void {
  const node = document.createNode(value);
  const old = document.getIn(steps, true);
  if (isNode(old) && !isAlias(node)) {
    const anchor = isAlias(old) ? undefined : old.anchor;
    Object.assign(node, { comment: old.comment, commentBefore: old.commentBefore, anchor });
  }
  document.setIn(steps, node);
}

/** A reader sees the old file or the new one. A link stays a link, and root does not take the file over. */
async function replaceFile(path: string, text: string): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const owner = await stat(target).catch(() => undefined);
  const draft = `${target}.${randomBytes(4).toString('hex')}`;
  try {
    await writeFile(draft, text, { flag: 'wx', mode: PRIVATE, flush: true });
    if (owner && process.getuid?.() === 0) await chown(draft, owner.uid, owner.gid);
    await rename(draft, target);
  } finally {
    await rm(draft, { force: true });
  }
}

const cannotWrite = (path: string, cause: unknown) =>
  new SetupError(`cannot write ${path}: ${(cause as Error).message}`, { cause });
