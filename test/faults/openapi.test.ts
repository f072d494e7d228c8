import { readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { withConfig } from '../../src/index.ts';
import { furnish, routesOf, sampleRequest } from '../auth/route-samples.ts';
import { useTokenServer } from '../support/auth.ts';
import { check } from '../support/property.ts';
import { anything, blend, texts, valuesOf } from './generate.ts';

const server = useTokenServer(withConfig({ webhooks: { allowed_hosts: ['127.0.0.1'] } }));

const { paths, components } = parse(readFileSync(new URL('../../openapi.yaml', import.meta.url), 'utf8'));
const ajv = addFormats(new Ajv2020({ strict: false }));
const operations = Object.entries(paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => [`${method.toUpperCase()} ${path}`, operation]),
);

const encode = (value) =>
  encodeURIComponent(
    String(Object(value) === value && !Array.isArray(value) ? 'object' : value).toWellFormed(),
  );

function queryString(values) {
  const pairs = Object.entries(values).flatMap(([name, value]) => {
    if (Array.isArray(value)) return value.map((item) => `${name}=${encode(item)}`);
    if (Object(value) !== value) return `${name}=${encode(value)}`;
    return Object.entries(value).map(([key, item]) => `${name}[${encode(key)}]=${encode(item)}`);
  });
  return pairs.join('&');
}

function requestsFor({ parameters = [], requestBody }) {
  // A long poll would only make the test wait.
  const names = parameters.filter((parameter) => parameter.in === 'query' && parameter.name !== 'wait');
  const pairs = names.map(({ name, schema }) =>
    fc.tuple(fc.constant(name), valuesOf(schema, components.schemas)),
  );
  const [content]: any[] = Object.values(requestBody?.content ?? {});
  return fc.record({
    query:
      pairs.length > 0
        ? fc.array(fc.oneof(...pairs), { maxLength: 3 }).map(Object.fromEntries)
        : fc.constant({}),
    body: content ? valuesOf(content.schema, components.schemas) : anything,
    coins: fc
      .constantFrom(1, 3, 8, 20)
      .chain((odds) => fc.infiniteStream(fc.nat(odds - 1).map((n) => n === 0))),
    stray: fc.option(fc.tuple(fc.nat(), texts), { freq: 2 }),
  });
}

/** Puts generated text in place of one of the path's parameters. */
function strayFrom(path, pattern, [choice, text]) {
  const places = pattern.split('/').flatMap((part, index) => (part.startsWith('{') ? index : []));
  return places.length > 0
    ? path
        .split('/')
        .with(places[choice % places.length], encode(text))
        .join('/')
    : path;
}

test.each(operations)('%s never gives a 500, and its replies match the document', async (name, operation) => {
  const route = routesOf(server).find(
    (one) => one.operation === operation.operationId && one.method !== 'HEAD',
  );
  const [method, sample, sampleBody] = await sampleRequest(route, furnish(server));
  const [path, sampleQuery = ''] = sample.split('?');
  const validators = new Map();

  async function expectSound(url, body) {
    const isForm = operation.requestBody?.content['application/x-www-form-urlencoded'];
    const reply = await (isForm
      ? server.send(method, url, queryString(body ?? {}), {
          'content-type': 'application/x-www-form-urlencoded',
        })
      : server.admin.send(method, url, method === 'GET' ? undefined : body));
    expect(reply.status, reply.text).toBeLessThan(500);
    const { schema } = (operation.responses[reply.status] ?? operation.responses.default).content[
      'application/json'
    ];
    if (!validators.has(schema)) validators.set(schema, ajv.compile({ ...schema, components }));
    const validate = validators.get(schema);
    expect(validate(JSON.parse(reply.text)) || validate.errors, reply.text.slice(0, 500)).toBe(true);
  }

  await expectSound(sample, sampleBody);
  await check(
    fc.asyncProperty(requestsFor(operation), ({ query, body, coins, stray }) => {
      const place = stray ? strayFrom(path, name, stray) : path;
      return expectSound(`${place}?${sampleQuery}&${queryString(query)}`, blend(sampleBody, body, coins));
    }),
    // Making an RSA key is slow, and these routes take little input.
    /keys/.test(name) ? 15 : Number(process.env.TEST_RUNS ?? 100),
  );
});
