import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import { jsonSchemaTransform, jsonSchemaTransformObject } from 'fastify-type-provider-zod';
import { stringify } from 'yaml';
import { compareText } from '../collections.ts';
import { VERSION } from '../version.ts';
import type { App } from './app.ts';
import { REVALIDATE } from './caching.ts';
import { errorSchema } from './fields.ts';
import { declareForScope } from './route-table.ts';

const PUBLIC = { role: 'public', cache: REVALIDATE } as const;

/** Derives the OpenAPI document from the routes added after it, and serves it with a browser for it. */
export async function registerOpenApi(app: App): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: {
        title: 'Cairn',
        description: 'A metadata catalog that remembers. Credentials are needed only in token mode.',
        version: VERSION,
        license: { name: 'Apache-2.0', identifier: 'Apache-2.0' },
      },
      components: { securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } } },
      security: [{}, { bearer: [] }],
    },
    transform: (input) => {
      const response = { ...(input.schema?.response as object), default: errorSchema };
      const schema = { ...input.schema, response, 'x-role': input.route.config?.role };
      // A trailing wildcard is how a route takes a URN with raw slashes.
      const { params, ...rest } = jsonSchemaTransform({ ...input, schema }).schema;
      const named = params && JSON.parse(JSON.stringify(params).replaceAll('"*"', '"urn"'));
      return { schema: { ...rest, ...(named && { params: named }) }, url: input.url.replace(/\*$/, ':urn') };
    },
    transformObject: (input) => tidySchemas(jsonSchemaTransformObject(input)),
  });

  let text: string | undefined;
  app.get('/openapi.yaml', { config: PUBLIC, schema: { hide: true } }, (_request, reply) => {
    text ??= stringify(app.swagger(), { aliasDuplicateObjects: false });
    reply.type('application/yaml').send(text);
  });
  await app.register(async (scope) => {
    declareForScope(scope, PUBLIC);
    await scope.register(swaggerUi, { routePrefix: '/docs', theme: { title: 'Cairn API' } });
  });
}

/**
 * Named schemas come in the order that modules were loaded, and each in an input and an output form, of which
 * most need only one.
 */
function tidySchemas<Document extends object>(document: Document): Document {
  const { components } = document as { components: { schemas: Record<string, unknown> } };
  const schemas = Object.fromEntries(
    Object.entries(components.schemas).sort(([a], [b]) => compareText(a, b)),
  );
  components.schemas = schemas;
  for (;;) {
    const text = JSON.stringify(document);
    const unused = Object.keys(schemas).filter((name) => !text.includes(`"#/components/schemas/${name}"`));
    if (unused.length === 0) return document;
    for (const name of unused) delete schemas[name];
  }
}
