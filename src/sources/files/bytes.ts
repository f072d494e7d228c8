import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError, placeIn, STANDARD_INPUT } from './input.ts';
import { peek } from './peek.ts';

/** Enough to tell any format or byte-order mark that is looked for. */
const SIGNATURE_BYTES = 4;
const GZIP = '1f8b';
const SPREADSHEETS = ['504b0304', 'd0cf11e0'];

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'is a folder; name the files in it',
  EACCES: 'may not be read by this user',
  Z_BUF_ERROR: 'the gzip data is cut off',
  Z_DATA_ERROR: 'the gzip data is damaged',
};

/** The bytes of a file or of standard input, inflated if gzipped. The first chunk holds any signature. */
export async function* readBytes(file: string): AsyncGenerator<Buffer> {
  try {
    const { signature, chunks } = await signed(
      file === STANDARD_INPUT ? process.stdin : createReadStream(file),
    );
    if (SPREADSHEETS.includes(signature)) {
      throw new InputError(placeIn(file), 'is a spreadsheet or an archive; save it as CSV, or unpack it');
    }
    // A failure of any stage surfaces in the reading of the last.
    const inflate = () => pipeline(chunks, createGunzip(), () => {});
    yield* signature.startsWith(GZIP) ? (await signed(inflate())).chunks : chunks;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code ? new InputError(placeIn(file), CAUSES[code] ?? message) : error;
  }
}

async function signed(source: AsyncIterable<Buffer>) {
  const { head, all } = await peek<Buffer>(source, Buffer.concat, ({ length }) => length >= SIGNATURE_BYTES);
  return { signature: head.toString('hex', 0, SIGNATURE_BYTES), chunks: all };
}
