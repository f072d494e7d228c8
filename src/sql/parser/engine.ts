// Calls the parser of @polyglot-sql/sdk, which is Rust compiled to WebAssembly.
//
// The package's own wrapper is not used. It replaces the global `fetch`, and keeps one instance for ever,
// although a stack overflow leaves an instance damaged. The names below belong to the pinned version.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import type { Dialect } from '../dialects.ts';
import type { Node } from './tree.ts';

interface Exports {
  memory: { buffer: ArrayBuffer };
  parse(result: number, ...sqlAndDialect: number[]): void;
  __wbindgen_add_to_stack_pointer(bytes: number): number;
  /** malloc */
  __wbindgen_export(bytes: number, alignment: number): number;
  /** free */
  __wbindgen_export4(address: number, bytes: number, alignment: number): void;
}

/** TypeScript has these types only in its library for browsers. */
declare const WebAssembly: {
  Module: { new (bytes: Buffer): object; imports(module: object): { module: string; name: string }[] };
  Instance: new (module: object, imports: object) => { exports: Exports };
};

const LIBRARY_NAMES: Partial<Record<Dialect, string>> = { postgres: 'postgresql', sqlserver: 'tsql' };
/** An instance's memory never shrinks, so one that a statement has grown by this much is replaced. */
const MAX_GROWTH_BYTES = 64 * 2 ** 20;

let compiled: object | undefined;
let instance: Exports | undefined;

export type Parsed = { ok: true; statements: Node[] } | { ok: false; reason: string; tooDeep?: boolean };

/** The first call loads the parser. */
export function runParser(text: string, dialect: Dialect): Parsed {
  instance ??= instantiate();
  const bytesBefore = instance.memory.buffer.byteLength;
  try {
    const reply = JSON.parse(call(instance, text, LIBRARY_NAMES[dialect] ?? dialect));
    if (instance.memory.buffer.byteLength - bytesBefore > MAX_GROWTH_BYTES) instance = undefined;
    if (reply.success) return { ok: true, statements: JSON.parse(reply.ast) };
    return { ok: false, reason: reply.error, tooDeep: /E_GUARD_\w+DEPTH/.test(reply.error) };
  } catch {
    instance = undefined;
    return { ok: false, reason: 'the parser gave up on it', tooDeep: true };
  }
}

/**
 * V8 would optimise the parser's huge functions in the background, which takes 160 MB and seconds of CPU,
 * and gains a fifth. Other modules are optimised as before, since for them dynamic tiering is back on.
 */
function compile(): object {
  const bytes = readFileSync(createRequire(import.meta.url).resolve('@polyglot-sql/sdk/polyglot_sql.wasm'));
  setFlagsFromString('--no-wasm-tier-up --no-wasm-dynamic-tiering');
  try {
    return new WebAssembly.Module(bytes);
  } finally {
    setFlagsFromString('--wasm-dynamic-tiering');
  }
}

function instantiate(): Exports {
  compiled ??= compile();
  // `parse` takes and gives strings, so it calls an import only to report a panic.
  const imports: Record<string, Record<string, () => never>> = {};
  for (const { module, name } of WebAssembly.Module.imports(compiled)) {
    imports[module] ??= {};
    imports[module][name] = () => {
      throw new Error(`The SQL parser called ${name}`);
    };
  }
  return new WebAssembly.Instance(compiled, imports).exports;
}

function call(wasm: Exports, ...texts: string[]): string {
  const result = wasm.__wbindgen_add_to_stack_pointer(-16) >>> 0;
  wasm.parse(result, ...texts.flatMap((text) => copyIn(wasm, text)));
  const [address = 0, length = 0] = new Uint32Array(wasm.memory.buffer, result, 2);
  const reply = Buffer.from(wasm.memory.buffer, address, length).toString();
  wasm.__wbindgen_export4(address, length, 1);
  wasm.__wbindgen_add_to_stack_pointer(16);
  return reply;
}

function copyIn(wasm: Exports, text: string): [address: number, length: number] {
  const length = Buffer.byteLength(text);
  const address = wasm.__wbindgen_export(length, 1) >>> 0;
  Buffer.from(wasm.memory.buffer, address, length).write(text);
  return [address, length];
}
