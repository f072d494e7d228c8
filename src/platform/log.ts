import type { FastifyBaseLogger } from 'fastify';
import { type DestinationStream, pino } from 'pino';
import { prettyFactory } from 'pino-pretty';
import type { Settings } from './config/settings.ts';
import { printable, printableLines } from './terminal.ts';

export type Log = FastifyBaseLogger;

/** A logger such as `console` or winston's, which takes the message first. */
export type PlainLogger = Record<
  'debug' | 'info' | 'warn' | 'error',
  (message: string, fields: Record<string, unknown>) => unknown
>;

/** Lines that cannot be written are kept up to this size, and later ones are dropped. */
const UNWRITTEN_BYTES = 16 * 2 ** 20;

/** Cairn's own logger: JSON lines, or readable ones for a person at a terminal. */
export function createLog(
  { level, format }: Settings['log'],
  output: NodeJS.WriteStream & { fd: number } = process.stdout,
): Log {
  // Synchronous, so that the last lines before a crash are there.
  const destination = pino.destination({ dest: output.fd, sync: true, maxLength: UNWRITTEN_BYTES });
  destination.on('error', () => {}); // a full disk under the log must not fail requests
  if (format === 'json' || (format === 'auto' && !output.isTTY)) {
    // JSON leaves some control characters as they are. Escaped, they parse the same.
    return jsonLog(level, { write: (line) => destination.write(printableLines(line)) });
  }
  const prettify = prettyFactory({
    colorize: Boolean(output.isTTY && output.hasColors()),
    singleLine: true,
    translateTime: 'SYS:HH:MM:ss',
    ignore: 'pid,hostname',
  });
  return jsonLog(level, { write: (line) => destination.write(prettify(JSON.parse(line, makePrintable))) });
}

/** The logger of a program that embeds Cairn. One like pino keeps its own level; `false` is silence. */
export function adoptLog(logger: Log | PlainLogger | false, { level }: Settings['log']): Log {
  if (logger === false) return jsonLog('silent', { write() {} });
  if (isLikePino(logger)) return logger;
  return jsonLog(level, {
    write(line) {
      const { level: name, msg = '', time: _time, pid: _pid, hostname: _host, ...fields } = JSON.parse(line);
      logger[PLAIN_LEVELS[name] ?? 'info'](printable(String(msg)), fields);
    },
  });
}

const PLAIN_LEVELS: Record<string, keyof PlainLogger> = {
  trace: 'debug',
  debug: 'debug',
  warn: 'warn',
  error: 'error',
  fatal: 'error',
};

function isLikePino(logger: Log | PlainLogger): logger is Log {
  return ['child', 'fatal', 'trace'].every((method) => method in logger);
}

function jsonLog(level: string, destination: DestinationStream): Log {
  const formatters = { level: (name: string) => ({ level: name }) };
  return pino({ level, formatters, timestamp: pino.stdTimeFunctions.isoTime }, destination);
}

function makePrintable(key: string, value: unknown): unknown {
  if (typeof value === 'string') return key === 'stack' ? printableLines(value) : printable(value);
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, inner]) => [printable(name), inner]));
}
