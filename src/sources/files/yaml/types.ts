import { snakeCase } from '../../../platform/http/request/normalize.ts';

const FREE_FORM = ['data', 'props'];
const COLUMN_TEXT = ['name', 'data_type', 'description'];
const FLAGS = [
  'overwrite_lineage',
  'update_only',
  'partial_columns',
  'pin',
  'dry_run',
  'atomic',
  'is_deleted',
  'required',
  'propagate',
];

/**
 * What the API takes at this path of keys in a record, so that `name: 2024` and `pii: true` under labels
 * need no quotes. Outside `data` and `props`, whatever is not a flag is text.
 */
export function expectedAt(path: string[]): 'text' | 'flag' | 'any' {
  const [key = '', parent] = path.slice(-2).reverse();
  const holders = path.slice(0, -1);
  if (holders.some((holder) => FREE_FORM.includes(holder))) {
    if (parent !== 'columns') return 'any';
    return COLUMN_TEXT.includes(key) ? 'text' : key === 'is_nullable' ? 'flag' : 'any';
  }
  return parent !== 'labels' && FLAGS.includes(snakeCase(key)) ? 'flag' : 'text';
}
