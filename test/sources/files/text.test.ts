import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { utf8Decoder } from '../../../src/sources/files/decoders.ts';
import { readItems } from '../../../src/sources/files/read.ts';
import { check } from '../../support/property.ts';
import { useReader } from './support.ts';

const read = useReader();
const csv = (name) => `urn,type,service,name\na,table,pg,first\nb,table,pg,${name}\n`;
const names = ({ assets }) => assets.map(({ name }) => name);

describe('encodings', () => {
  const unicode = ['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'];
  it.each(unicode.flatMap((encoding) => [true, false].map((addBOM) => ({ encoding, addBOM }))))(
    'reads $encoding (byte-order mark: $addBOM)',
    async ({ encoding, addBOM }) => {
      const result = await read('a.csv', iconv.encode(csv('한글 é 🙂'), encoding, { addBOM }));
      expect(names(result)).toEqual(['first', '한글 é 🙂']);
      expect(result.warnings).toEqual([]);
    },
  );

  it.each(['Größe – “café” 5 €', '¿Qué año? «ação»', 'Ærø, 20 m², £5'])(
    'reads %s in Windows-1252, and says that it does',
    async (name) => {
      const result = await read('a.csv', iconv.encode(csv(`"${name}"`), 'windows-1252'));
      expect(names(result)).toEqual(['first', name]);
      expect(result.warnings).toEqual([expect.stringMatching(/^a.csv:3: .*Windows-1252.*--encoding/)]);
    },
  );

  it.each([
    ['windows-1251', 'Заказы'],
    ['windows-1250', 'Płatności'],
    ['windows-1254', 'Satışlar'],
    ['shift_jis', '注文テーブル'],
  ])('asks for the code page of %s text, and reads it once told', async (encoding, name) => {
    const bytes = iconv.encode(csv(name), encoding);
    const guessed = await read('a.csv', bytes);
    expect(guessed.errors).toEqual([expect.stringMatching(/^a.csv:3: is not UTF-8.*--encoding/)]);
    expect(guessed.urns).not.toContain('b');
    expect(names(await read('a.csv', bytes, { encoding }))).toEqual(['first', name]);
  });

  it('stops at a stray byte in UTF-8, and says which records were read', async () => {
    const bytes = Buffer.concat([
      Buffer.from('{"urn":"é"}\n{"urn":"b'),
      Buffer.of(0xe9),
      Buffer.from('"}\n'),
    ]);
    const { urns, errors } = await read('a.jsonl', bytes);
    expect(urns).toEqual(['é']);
    expect(errors).toEqual([
      expect.stringMatching(/^a.jsonl:2: is not valid UTF-8.*after the record at a.jsonl:1/),
    ]);
  });

  it('decodes UTF-8 alike wherever the chunks are cut', () => {
    check(
      fc.property(fc.string({ unit: 'binary' }), fc.integer({ min: 1, max: 7 }), (text, size) => {
        const [bytes, decode] = [Buffer.from(text), utf8Decoder(true)];
        let decoded = '';
        for (let at = 0; at < bytes.length; at += size) decoded += decode(bytes.subarray(at, at + size)).text;
        expect(decoded + decode().text).toBe(text);
      }),
    );
  });

  it('refuses an encoding that it does not know', async () => {
    expect((await read('a.csv', csv('x'), { encoding: 'klingon' })).errors[0]).toMatch(
      /"klingon" is not known/,
    );
  });
});

describe('files', () => {
  it.each(['\r\n', '\r'])('counts %j as one line end, also across chunks', async (end) => {
    // A line of 13 bytes puts some line end astride each 64 KiB boundary in turn.
    const { places } = await read('a.jsonl', `{"urn":"a"}${end}`.repeat(70_000));
    expect(places.at(-1)).toBe('a.jsonl:70000');
  });

  it('inflates gzip, and reports one that is cut off', async () => {
    const bytes = gzipSync(csv('second'));
    expect(names(await read('a.csv.gz', bytes))).toEqual(['first', 'second']);
    expect((await read('a.csv.gz', bytes.subarray(0, -20))).errors[0]).toMatch(/gzip data is cut off/);
  });

  it('tells a spreadsheet from text', async () => {
    expect((await read('a.xlsx', 'PK\x03\x04rest')).errors[0]).toMatch(/save it as CSV/);
  });

  it.each(['', ' \n\n', '# nothing yet\n'])('warns that %j holds no records', async (text) => {
    expect(await read('a', text)).toMatchObject({ errors: [], warnings: ['a: holds no records'] });
  });

  it('reports a missing file and a folder, each in its turn', async () => {
    const errors = [];
    for await (const item of readItems(['no-such.csv', '.'], { warn() {} })) errors.push(item);
    expect(errors).toEqual([
      { place: 'no-such.csv', error: expect.stringContaining('no such file') },
      { place: '.', error: expect.stringContaining('is a folder') },
    ]);
  });

  it.each([
    '{"urn": "a"}',
    '[\n{"urn": "a"}]',
    'urn: a',
    '{urn: a}',
    '- urn: a',
    'Urn;Type;Service\na;table;pg',
  ])('tells the format of %j without an extension', async (text) =>
    expect((await read('input', text)).urns).toEqual(['a']),
  );
});

it.each([
  ['a.json', '```json\n{\n  "urn": "a"\n}\n```', /^a.json:1: .*remove the Markdown fence/],
  ['a.yaml', '```yaml\nurn: a\n```', /^a.yaml:1: .*remove the Markdown fence/],
  ['a.json', '{"urn": "a", "data": {"x": NaN}}', /^a.json:1:28: .*no NaN or Infinity/],
  ['a.yaml', 'urn:\u00a0a\ntype: table', /^a.yaml:1: .*no-break space/],
])('names what was pasted into %s: %j', async (name, text, error) => {
  expect((await read(name, text)).errors).toEqual([expect.stringMatching(error)]);
});
