import { typeAsMeant } from '../../../model/asset-types.ts';
import { quote } from '../../../platform/errors.ts';
import type { Json, JsonObject } from '../../../platform/json/values.ts';
import { parseOrExplain } from '../json/syntax.ts';

/** A cell that cannot be used. It spoils its asset and no other. */
export class CellError extends Error {
  constructor(
    readonly line: number,
    field: string,
    problem: string,
  ) {
    super(`${field}: ${problem}`);
  }
}

export interface Cell {
  line: number;
  field: string;
  text: string;
}

export function refuse({ line, field }: Cell, problem: string): never {
  throw new CellError(line, field, problem);
}

/** What people type for "none". Taken as a name, it would make an owner or an asset called "n/a". */
const PLACEHOLDER = /^(-+|—|n\/?a|none|null|nan)$/i;
export const SPREADSHEET_ERROR = /^#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|SPILL!)$/;

function itemsOf(text: string, separator: RegExp): string[] {
  return PLACEHOLDER.test(text) ? [] : text.split(separator).flatMap((item) => item.trim() || []);
}

/** Any cell that holds a list or a map may spell it out as JSON, as the API takes it. */
function orJson(read: (cell: Cell) => Json | undefined) {
  return (cell: Cell): Json | undefined => {
    if (!/^[[{]\s*["{\]}]/.test(cell.text)) return read(cell);
    const parsed = parseOrExplain(cell.text);
    return 'problem' in parsed ? refuse(cell, parsed.problem) : parsed.value;
  };
}

const nonEmpty = <T>(items: T[]) => (items.length > 0 ? items : undefined);

export const readType = ({ text }: Cell) => typeAsMeant(text);

export const readOwners = orJson(({ text }) =>
  nonEmpty(itemsOf(text, /[;,|\n]|\s(?<=@\S+\s)\s*(?=\S+@)/).map(toOwner)),
);

function toOwner(text: string): JsonObject {
  const [, name, email] = /^([^<]*)<([^@]+@.+)>$/.exec(text) ?? [];
  if (email) return name?.trim() ? { name: name.trim(), email } : { email };
  return text.includes('@') ? { email: text } : { name: text };
}

export const readReferences = orJson((cell) => {
  const urns = itemsOf(cell.text, /[;\n]/);
  // Some URNs hold commas, but between brackets.
  const unclear = urns.find((urn) => /[,|]/.test(urn.replace(/^([^(]*)\(.*\)/, '$1')));
  if (unclear) {
    refuse(
      cell,
      `${quote(unclear)} may be one URN or several; separate URNs with ";", or write [{"urn": "…"}]`,
    );
  }
  return nonEmpty(urns.map((urn) => ({ urn })));
});

export const readLabels = orJson((cell) => {
  const pairs = itemsOf(cell.text, /[;\n]|,(?=\s*[\w./-]+\s*=)/).map((item) => {
    const [, key, value] = /^([^=]+)=(.*)$/.exec(item) ?? [];
    if (key === undefined) refuse(cell, `${quote(item)} is not key=value; write tier=gold; team=payments`);
    return [key.trim(), value?.trim()];
  });
  return nonEmpty(pairs) && Object.fromEntries(pairs);
});

export function readNullable(cell: Cell): boolean {
  if (/^(true|t|yes|y|1|nullable)$/i.test(cell.text)) return true;
  if (/^(false|f|no|n|0|not null)$/i.test(cell.text)) return false;
  return refuse(cell, `${quote(cell.text)} is neither true nor false; write one of those, or yes or no`);
}
