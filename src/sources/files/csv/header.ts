import { parse } from 'csv-parse/sync';
import { quote } from '../../../platform/errors.ts';

const FIELDS = [
  'urn',
  'type',
  'service',
  'name',
  'description',
  'url',
  'owners',
  'labels',
  'upstreams',
  'downstreams',
  'origin',
  'column',
  'column_type',
  'column_description',
  'column_nullable',
] as const;

/** What a heading means. The letter case of a label's key and of a path in data is kept. */
export type Field = (typeof FIELDS)[number] | `label.${string}` | `data.${string}`;

const squeeze = (heading: string) => heading.toLowerCase().replace(/[\s_.-]/g, '');

const SPELLINGS = new Map<string, Field>([
  ...FIELDS.map((field): [string, Field] => [squeeze(field), field]),
  ['owner', 'owners'],
  ['upstream', 'upstreams'],
  ['downstream', 'downstreams'],
  ['columnname', 'column'],
  ['datatype', 'column_type'],
  ['columndatatype', 'column_type'],
  ['nullable', 'column_nullable'],
  ['isnullable', 'column_nullable'],
]);

export function fieldOf(heading: string): Field | undefined {
  const [, map, key] = /^(label|data)s?\s*[.:]\s*(.+)$/is.exec(heading) ?? [];
  if (map && key) return map.toLowerCase() === 'data' ? `data.${key}` : `label.${key}`;
  return SPELLINGS.get(squeeze(heading.normalize('NFKC')));
}

export interface Header {
  line: number;
  delimiter: string;
  headings: string[];
  /** One for each heading; undefined for one that means nothing here. */
  fields: (Field | undefined)[];
}

export const HEADER_WITHIN_LINES = 50;
const DELIMITERS = [',', ';', '\t', '|'];

/** The first line that one of the delimiters splits into at least two known headings, one of them identifying. */
export function findHeader(text: string): Header | undefined {
  for (const [index, line] of text.split('\n', HEADER_WITHIN_LINES).entries()) {
    for (const delimiter of DELIMITERS) {
      const headings = split(line, delimiter);
      const fields = headings.map(fieldOf);
      const identifies = fields.includes('urn') || (fields.includes('type') && fields.includes('service'));
      if (identifies && fields.filter(Boolean).length > 1)
        return { line: index + 1, delimiter, headings, fields };
    }
  }
  return undefined;
}

function split(line: string, delimiter: string): string[] {
  try {
    return (parse(line, { delimiter, trim: true, relax_quotes: true })[0] ?? []).map((cell) => cell.trim());
  } catch {
    return [];
  }
}

export const IDENTITY_FIELDS = ['urn', 'type', 'service'] as const;

export function problemOfHeader({ headings, fields }: Header): string | undefined {
  const missing = IDENTITY_FIELDS.filter((field) => !fields.includes(field));
  if (missing.length > 0)
    return `the header lacks ${missing.join(' and ')}; urn, type and service name an asset`;
  const seen = new Set<Field>();
  const repeated = fields.find((field) => field && (seen.has(field) || !seen.add(field)));
  if (repeated) {
    const both = headings
      .filter((_, index) => fields[index] === repeated)
      .slice(0, 2)
      .map(quote);
    return `the headings ${both.join(' and ')} both mean ${repeated}; rename or remove one`;
  }
  const orphan = fields.find((field) => field?.startsWith('column_'));
  if (orphan && !fields.includes('column')) return `${orphan} needs a heading "column" for the column's name`;
  const rival = fields.find((field) => field && /^data\.columns(\.|$)/.test(field));
  if (rival)
    return `${rival} would put text in place of the list of columns; rename it, or use a heading "column"`;
  // In this order a path comes just before those that go on from it.
  const paths = [...seen].flatMap((field) => (field.startsWith('data.') ? `${field}.` : [])).sort();
  const outer = paths.find((path, index) => paths[index + 1]?.startsWith(path))?.slice(0, -1);
  return outer && `${outer} cannot be both a value and a group of values; rename one of the headings`;
}
