import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { createProgram } from '../../src/cli/program.ts';
import * as client from '../../src/client/index.ts';
import * as library from '../../src/index.ts';
import { SETTINGS } from '../../src/platform/config/keys.ts';

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

/** Every name that a program may rely on, one a line. A later release must have all the lines of an earlier one. */
export function surface(): string[] {
  return [
    ...routes(),
    ...Object.keys(library).map((name) => `export ${name}`),
    ...Object.keys(client).map((name) => `export client ${name}`),
    ...leaves(client.createClient({ url: 'http://127.0.0.1' }), 'client'),
    ...commands(createProgram(), 'cairn'),
    ...SETTINGS.map(({ key }) => `setting ${key}`),
    ...migrations(),
  ];
}

function* routes() {
  const { paths, components } = parse(read('openapi.yaml'));
  for (const [path, methods] of Object.entries<any>(paths)) {
    for (const [method, { parameters = [], requestBody, responses }] of Object.entries<any>(methods)) {
      const route = `${method.toUpperCase()} ${path}`;
      yield route;
      for (const { name } of parameters) yield `${route} parameter ${name}`;
      for (const name of new Set(fieldsOf(requestBody))) yield `${route} body ${name}`;
      for (const name of new Set(fieldsOf(responses[200]))) yield `${route} reply ${name}`;
    }
  }
  for (const [id, schema] of Object.entries(components.schemas)) {
    for (const name of new Set(fieldsOf(schema))) yield `schema ${id} ${name}`;
  }
}

/** The dotted names of the properties anywhere in a part of the document. Named schemas are listed apart. */
function* fieldsOf(part, prefix = '') {
  if (typeof part !== 'object' || part === null) return;
  const { properties = {}, ...rest } = part;
  for (const [name, schema] of Object.entries(properties))
    yield* [prefix + name, ...fieldsOf(schema, `${prefix}${name}.`)];
  for (const inner of Object.values(rest)) yield* fieldsOf(inner, prefix);
}

function* leaves(value, name) {
  if (typeof value !== 'object' || Array.isArray(value)) yield name;
  else for (const [key, inner] of Object.entries(value)) yield* leaves(inner, `${name} ${key}`);
}

function* commands(command, name) {
  yield name;
  for (const index of command.registeredArguments.keys()) yield `${name} argument ${index + 1}`;
  // Each setting's flag is made from its key.
  const ownOptions = command.options.filter(({ long }) => !long?.includes('.'));
  for (const { long, short } of ownOptions)
    yield* [long, short].flatMap((flag) => (flag ? `${name} ${flag}` : []));
  for (const inner of command.commands) yield* commands(inner, `${name} ${inner.name()}`);
}

function* migrations() {
  for (const file of readdirSync(new URL('../../migrations', import.meta.url)).sort()) {
    const text = read(`migrations/${file}`).replaceAll('\r\n', '\n');
    yield `migration ${file} ${createHash('sha1').update(text).digest('hex')}`;
  }
}
