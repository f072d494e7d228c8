import type { ExportItem } from '../../assets/export.ts';
import { parseJson } from '../../platform/json/text.ts';
import { CairnError } from '../error.ts';
import { reasonOf } from '../exchange.ts';
import type { Transport } from '../transport.ts';

export type { ExportItem };

/** Everything as it stood at one moment: deleted assets' names, then assets, templates and tags. */
export function exporter(http: Transport) {
  return async function* (query?: { types?: string[]; services?: string[] }): AsyncGenerator<ExportItem> {
    const body = await http.request<ReadableStream<Uint8Array>>('GET', '/export', { query, streams: true });
    for await (const line of linesOf(body)) {
      if (line === ']}') return;
      if (line !== '{"data":[') yield parseJson(line.replace(/,$/, '')) as unknown as ExportItem;
    }
    throw cutShort('it ended early');
  };
}

const cutShort = (reason: string, cause?: unknown) =>
  new CairnError(`the export is not whole (${reason}); the server's log may say why. Run it again`, {
    cause,
  });

/** Only whole lines. Leaving the loop closes the connection. */
async function* linesOf(body: ReadableStream<Uint8Array>): AsyncGenerator<string> {
  const [reader, decoder] = [body.getReader(), new TextDecoder()];
  const read = () => reader.read().catch((cause) => Promise.reject(cutShort(reasonOf(cause), cause)));
  let begun = '';
  try {
    for (let chunk = await read(); !chunk.done; chunk = await read()) {
      const lines = decoder.decode(chunk.value, { stream: true }).split('\n');
      lines[0] = begun + lines[0];
      begun = lines.pop() as string;
      yield* lines;
    }
  } finally {
    await reader.cancel().catch(() => {});
  }
}
