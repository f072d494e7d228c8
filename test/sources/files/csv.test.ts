import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { csvRecords } from '../../../src/sources/files/csv/records.ts';
import { check } from '../../support/property.ts';
import { useReader } from './support.ts';

const readFile = useReader();
const read = (...lines) => readFile('a.csv', lines.join('\n'));
const table = (urn, more = {}) => ({ urn, type: 'table', service: 'pg', ...more });
const quoted = (text) => `"${text.replaceAll('"', '""')}"`;

describe('a row for each asset', () => {
  it('reads labels, data, owners and lineage, and leaves out empty cells', async () => {
    const { bodies } = await read(
      'urn,type,service,description,owners,labels,label.Tier,data.size.rows,upstreams,downstreams',
      'a,Table,pg,,"Payments <pay@example.com>, ops@example.com; Data Team",x=1; y=a=b,gold,007,"b; urn:(c,d)",n/a',
    );
    const owners = [
      { name: 'Payments', email: 'pay@example.com' },
      { email: 'ops@example.com' },
      { name: 'Data Team' },
    ];
    expect(bodies).toEqual([
      {
        asset: table('a', {
          owners,
          labels: { x: '1', y: 'a=b', Tier: 'gold' },
          data: { size: { rows: '007' } },
        }),
        upstreams: [{ urn: 'b' }, { urn: 'urn:(c,d)' }],
      },
    ]);
  });

  it('takes JSON in a cell that holds a list', async () => {
    const upstreams = [table('b,c', { columns: [{ from: 'x' }] })];
    const { bodies } = await read(
      'urn,type,service,upstreams',
      `a,table,pg,${quoted(JSON.stringify(upstreams))}`,
    );
    expect(bodies[0].upstreams).toEqual(upstreams);
  });

  it.each([
    ['semicolons', 'urn;type;service;name\na;table;pg;x, y'],
    ['tabs', 'urn\ttype\tservice\turl\tname\na\ttable\tpg\t\tx, y'],
    ['a sep= line', 'sep=|\nurn|type|service|name\na|table|pg|x, y'],
    ['loose headings', ' URN , "Type",SERVICE, Name,\n a , table, pg, "x, y" ,'],
    [
      'blank rows, rules and comments',
      '\nurn,type,service,name\n,,,\n---,---\n# note\n  \na,table,pg,"x, y"\n\n',
    ],
    ['a Markdown fence around it', '```csv\nurn,type,service,name\na,table,pg,"x, y"\n```'],
    ['the header twice', 'urn,type,service,name\na,table,pg,"x, y"\nURN,type,service,name'],
  ])('reads a file with %s', async (_, text) => {
    expect(await read(text)).toMatchObject({
      assets: [table('a', { name: 'x, y' })],
      errors: [],
      warnings: [],
    });
  });

  it('says that a key keeps its capitals when the whole heading is in them', async () => {
    const { assets, warnings } = await read('URN,TYPE,SERVICE,LABEL.TIER,label.PII', 'a,table,pg,gold,no');
    expect(assets[0].labels).toEqual({ TIER: 'gold', PII: 'no' });
    expect(warnings).toEqual([expect.stringMatching(/^a.csv:1: the key in "LABEL.TIER" keeps its capitals/)]);
  });

  it('passes over a title and unknown headings, and says so', async () => {
    const { places, warnings } = await read(
      '"Our tables; 2026',
      '',
      'urn,type,service,Notes',
      'a,table,pg,hm',
    );
    expect(places).toEqual(['a.csv:4']);
    expect(warnings).toEqual([
      expect.stringMatching(/^a.csv:3: .*lines above it are passed over/),
      expect.stringMatching(/"Notes" are not used.*label.Notes/),
    ]);
  });

  it.each([
    ['b,,pg', /^a.csv:4: type: is empty/],
    ['b,table,pg,Smith,x,y=1,surplus', /^a.csv:4: row: "surplus" is under no heading/],
    ['b,table,pg,#REF!', /^a.csv:4: name: holds the spreadsheet error/],
    ['b,table,pg,,"x, y"', /^a.csv:4: upstreams: "x, y" may be one URN or several/],
    ['b,table,pg,,,gold', /^a.csv:4: labels: "gold" is not key=value/],
  ])('fails only the row %s, by line and field', async (row, error) => {
    const header = 'urn,type,service,name,upstreams,labels';
    const { urns, errors } = await read(header, 'a,table,pg,"two\nlines"', row, 'c,table,pg,5" disk');
    expect(urns).toEqual(['a', 'c']);
    expect(errors).toEqual([expect.stringMatching(error)]);
  });

  it.each(['c,table,pg,x', 'c,table,pg,"x"'])(
    'never lets an open quote swallow the row %s unnoticed',
    async (row) => {
      const { urns, errors } = await read('urn,type,service,name', 'a,table,pg,x', 'b,table,pg,"open', row);
      expect(urns).toEqual(['a']);
      expect(errors).toEqual([
        expect.stringMatching(/^a.csv:3: name: opens a quote.*after the record at a.csv:2/),
      ]);
    },
  );

  it.each([
    ['a,table,pg', /has no header/],
    ['urn,name', /lacks type and service/],
    ['urn,type,service,Owner,owners', /"Owner" and "owners" both mean owners/],
    ['urn,type,service,data type', /needs a heading "column"/],
    ['urn,type,service,column,data.columns', /in place of the list of columns/],
    ['urn,type,service,data.columns.count', /in place of the list of columns/],
    ['urn,type,service,data.a,data.a.b', /both a value and a group/],
  ])('explains what is wrong with the header %s', async (header, error) => {
    expect(await read(header, 'a,table,pg')).toMatchObject({
      items: [],
      errors: [expect.stringMatching(error)],
    });
  });

  it('reads back any quoted text, wherever the chunks are cut', async () => {
    const text = fc
      .string({ unit: fc.constantFrom('a', '"', ',', ';', '\n', ' ', 'é', '\\') })
      .map((s) => `<${s}>`);
    const property = fc.asyncProperty(
      fc.array(text),
      fc.integer({ min: 1, max: 30 }),
      async (names, size) => {
        const csv = [
          'title',
          'urn,type,service,name',
          ...names.map((name) => `a,table,pg,${quoted(name)}`),
        ].join('\n');
        async function* chunks() {
          for (let at = 0; at < csv.length; at += size) yield csv.slice(at, at + size);
        }
        const values = [];
        for await (const { value } of csvRecords('a', csv, chunks(), { warn() {} })) values.push(value);
        expect(values).toEqual(names.map((name) => table('a', { name })));
      },
    );
    await check(property, 100);
  });
});

describe('a row for each column', () => {
  const HEADER = 'urn,type,service,description,Column Name,Data Type,Nullable';
  const columnsOf = ({ assets }) =>
    assets.map(({ urn, data }) => [urn, data.columns.map(({ name }) => name)]);

  it('gathers rows into assets, nests dotted names, and takes a blank identity from above', async () => {
    const { assets } = await read(
      HEADER,
      'a,table,pg,Users,id,int,NO',
      ',,,,home,struct,yes',
      'a,,,,home.city',
      ',,,,x.y',
    );
    const columns = [
      { name: 'id', data_type: 'int', is_nullable: false },
      { name: 'home', data_type: 'struct', is_nullable: true, columns: [{ name: 'city' }] },
      { name: 'x.y' },
    ];
    expect(assets).toEqual([table('a', { description: 'Users', data: { columns } })]);
  });

  it('takes rows that only look different for one asset', async () => {
    const result = await read(HEADER, 'café,Table.,pg,,x', 'cafe\u0301,ｔａｂｌｅ,pg,,y', 'café,table,pg,,z');
    expect(columnsOf(result)).toEqual([['café', ['x', 'y', 'z']]]);
    expect(result.assets[0].type).toBe('table');
  });

  it('does not let a mistyped type in one row drop that column', async () => {
    const { urns, errors } = await read(
      HEADER,
      'a,table,pg,,x',
      'a,tabel,pg,,y',
      'b,table,pg,,x',
      'b,topic,pg,,x',
    );
    expect(urns).toEqual(['b', 'b']);
    expect(errors[0]).toMatch(/^a.csv:3: type: "tabel" differs.*rows of "a" are left out/);
  });

  it("gathers an asset's rows when others stand between them", async () => {
    const result = await read(HEADER, 'a,table,pg,,x', 'b,table,pg,,x', 'a,table,pg,,y');
    expect(columnsOf(result)).toEqual([
      ['a', ['x', 'y']],
      ['b', ['x']],
    ]);
  });

  it.each([
    ['a,table,pg,,y,int,maybe', /column_nullable: "maybe" is neither/],
    ['a,table,pg,,x', /column: "x" is on line 2 too/],
    ['a,table,pg,Other,y', /description: differs from "One" on line 2.*column_description/],
    ['a,table,pg,,,int', /column_type: is given, but column is empty/],
    ['shifted,a,table,pg,,y,int,no', /row: "no" is under no heading/],
  ])('leaves out the whole asset for the row %s, so that it loses no column', async (row, error) => {
    const { urns, errors } = await read(HEADER, 'a,table,pg,One,x', row, 'b,table,pg,,x');
    expect(urns).toEqual(['b']);
    expect(errors[0]).toMatch(/^a.csv:3: .*the rows of "a" are left out/);
    expect(errors[0]).toMatch(error);
  });

  it('gives no asset whose rows were cut short by an unreadable one', async () => {
    const { items, errors } = await read(HEADER, 'a,table,pg,,x', 'a,table,pg,"open,y');
    expect(items).toEqual([]);
    expect(errors).toEqual([expect.stringContaining('nothing was read from it')]);
  });

  it('keeps assets whole in a long file, and refuses a row far from its fellows', async () => {
    const rows = Array.from({ length: 21_000 }, (_, row) => `t${Math.floor(row / 7)},table,pg,,c${row % 7}`);
    const { assets, errors } = await read(HEADER, rows.join('\n'), 't0,table,pg,,late');
    expect(assets.map(({ data }) => data.columns.length)).toEqual(Array(3000).fill(7));
    expect(errors).toEqual([expect.stringMatching(/^a.csv:21002: urn: has rows far above.*sort the file/)]);
  });
});
