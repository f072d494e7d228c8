import { z } from 'zod';
import { duration, integer, list, size } from '../values.ts';

export const assets = z.strictObject({
  extra_types: list(
    z.string().regex(/^[\w.-]{1,64}$/, 'must be up to 64 letters, digits, dots, dashes or underscores'),
  )
    .prefault([])
    .describe('Asset types besides the built-in ones'),
  ignored_paths: list(
    z.string().regex(/^(data|labels)(\.[^.]+)+$/, 'must be a dotted path into data or labels'),
  )
    .prefault([])
    .describe('Paths such as data.update_time that are stored but make no version; * matches any key'),
});

export const lineage = z.strictObject({
  nodes: z.enum(['object', 'urn']).prefault('object').describe("Form of an edge's ends; urn is Compass's"),
  match: z
    .enum(['identity', 'urn'])
    .prefault('identity')
    .describe(
      'What must agree for a reference to lead to an asset: URN, type and service, or as in Compass the URN alone',
    ),
});

export const ingest = z.strictObject({
  concurrency: integer(1, 64)
    .prefault(2)
    .describe('Transactions per server for single writes, and as many for batches'),
  queue_size: integer(1).prefault(20_000).describe('Changes that may wait to be written; more get 503'),
});

// A URN, a service and a type share one index entry, which PostgreSQL limits to about 2,700 bytes.
export const limits = z.strictObject({
  body_size: size(256).prefault('32MiB').describe('Largest request body, after inflating'),
  bodies_in_flight: size(8192)
    .prefault('64MiB')
    .describe('Large bodies held at once, in total; more get 503'),
  nesting: integer(8, 500).prefault(64).describe('Deepest nesting of JSON'),
  json_containers: integer(1000).prefault(2_000_000).describe('Objects and arrays in one body'),
  urn_bytes: integer(1, 2200).prefault(2048).describe('Longest URN'),
  service_bytes: integer(1, 300).prefault(256).describe('Longest service name'),
  batch_items: integer(1).prefault(5000).describe('Items in one batch'),
  lineage_references: integer(1).prefault(100_000).describe('Lineage references in one request'),
  sql_size: size(1).prefault('1MiB').describe('Largest SQL text that the server reads for column lineage'),
  sql_time: duration('10m').prefault('10s').describe('Longest that the server spends on one SQL text'),
});
