import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { addTo, groupBy } from '../../../platform/collections.ts';
import { parseJson, stringifyJson } from '../../../platform/json/text.ts';
import { InputError } from '../../files/input.ts';

const CHARACTERS_IN_MEMORY = 16 * 1024 * 1024;
const PARTS = 512;

/**
 * Groups more items by key than fit in memory. Past a limit they go to a temporary file, dealt into parts by a
 * hash of their key, and are then read back a part at a time.
 */
export class Spool<Item> {
  /** The items that are not on disk, as JSON. */
  private held = new Map<string, string[]>();
  private characters = 0;
  private readonly extents = new Map<number, [offset: number, length: number][]>();
  private file?: number;
  private size = 0;

  constructor(private readonly limit = CHARACTERS_IN_MEMORY) {}

  add(key: string, item: Item): void {
    const text = stringifyJson(item);
    addTo(this.held, key, text);
    this.characters += key.length + text.length;
    if (this.characters > this.limit) this.spill();
  }

  /** Each key's items, in the order in which they were added. It can be called again. */
  *groups(): Generator<Item[]> {
    if (this.file !== undefined) this.spill();
    const parse = (texts: string[]) => texts.map((text) => parseJson(text) as Item);
    for (const texts of this.held.values()) yield parse(texts);
    for (const extents of this.extents.values()) {
      const part = new Map<string, string[]>();
      for (const line of extents.flatMap((extent) => this.read(...extent).split('\n'))) {
        const [key = '', ...texts] = line.split('\t');
        for (const text of texts) addTo(part, key, text);
      }
      for (const texts of part.values()) yield parse(texts);
    }
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }

  /** JSON holds no raw tab or line break, so those can separate the items and the keys. */
  private spill(): void {
    for (const [part, groups] of groupBy(this.held, ([key]) => partOf(key))) {
      const lines = groups.map(([key, texts]) => [JSON.stringify(key), ...texts].join('\t'));
      const bytes = Buffer.from(lines.join('\n'));
      this.write(bytes);
      addTo(this.extents, part, [this.size, bytes.length]);
      this.size += bytes.length;
    }
    this.held = new Map();
    this.characters = 0;
  }

  private write(bytes: Buffer): void {
    try {
      this.file ??= openNameless();
      writeFileSync(this.file, bytes);
    } catch (error) {
      const cure = 'set TMPDIR to a folder with as much room as the input takes';
      throw new InputError(tmpdir(), `cannot hold a temporary file (${(error as Error).message}); ${cure}`);
    }
  }

  private read(offset: number, length: number): string {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.toString('utf8', 0, readSync(this.file as number, bytes, 0, length, offset));
  }
}

/** The name is removed at once, so that even a killed process leaves nothing behind. */
function openNameless(): number {
  const path = join(tmpdir(), `cairn-${randomUUID()}`);
  const file = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return file;
}

/** By the FNV-1a hash. */
function partOf(key: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return (hash >>> 8) % PARTS;
}
