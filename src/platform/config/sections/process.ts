import { z } from 'zod';
import { duration, flag, integer, list } from '../values.ts';

const origin = z
  .string()
  .refine(
    (text) => /^https?:\/\/[^/\\?#@\s]+\/?$/i.test(text) && URL.canParse(text),
    'must be an address without a path, such as https://cairn.example.com',
  )
  .transform((text) => new URL(text).origin);

export const server = z.strictObject({
  host: z
    .string()
    .min(1, 'must be an address or a host name')
    .prefault('127.0.0.1')
    .describe('Address to listen on'),
  port: integer(0, 65_535).prefault(8080).describe('Port to listen on; 0 picks a free one'),
  public_url: origin.optional().describe('The address that people use, such as https://cairn.example.com'),
  allowed_hosts: list(z.string())
    .prefault([])
    .describe('Host names besides local ones that open mode answers to'),
  cors_origins: list(z.string()).prefault([]).describe('Origins whose pages may call the API'),
  request_timeout: duration().prefault('2m').describe('Longest time to receive a request, and to answer it'),
  shutdown_timeout: duration().prefault('25s').describe('How long a stop waits for requests in flight'),
});

const postgresUrl = z
  .string()
  .regex(/^postgres(ql)?:\/\//, { error: 'must be a URL that starts with postgres://', abort: true })
  // The driver also takes a user with no host, for a socket.
  .refine(
    (url) => URL.canParse(url.replace('@/', '@socket/')) && !url.includes('#'),
    'must be a valid URL; in a password, write # as %23, / as %2F and ? as %3F',
  );

export const database = z.strictObject({
  url: postgresUrl
    .optional()
    .meta({ description: 'External PostgreSQL; unset runs the embedded one', secret: true }),
  read_url: postgresUrl
    .optional()
    .meta({ description: 'A replica for search and lineage reads', secret: true }),
  dir: z
    .string()
    .min(1, 'must be the path of a folder')
    .optional()
    .describe("Folder of the embedded database; unset is the platform's data folder"),
  bin_dir: z
    .string()
    .min(1, 'must be the path of a folder, or bundled')
    .optional()
    .describe("Folder with the embedded database's postgres and initdb, or bundled; unset looks for one"),
  pool_size: integer(2, 500).prefault(10).describe('Connections per server'),
  connect_timeout: duration().prefault('5s').describe('Longest wait for a connection'),
  statement_timeout: duration().prefault('30s').describe('Longest time for one SQL statement'),
  prepared_statements: flag()
    .prefault(true)
    .describe('Use named statements, unless a pooler is found in between'),
  pipelining: flag()
    .prefault(true)
    .describe('Send statements without waiting for earlier answers; turn off if a pooler hangs on that'),
});

export const metrics = z.strictObject({
  require_auth: flag().prefault(false).describe('Serve /metrics only to callers with a role, such as reader'),
});

export const log = z.strictObject({
  level: z
    .enum(['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'])
    .prefault('info')
    .describe('Lowest level written'),
  format: z
    .enum(['auto', 'json', 'pretty'])
    .prefault('auto')
    .describe('Form of a line; auto is pretty on a terminal, else json'),
});
