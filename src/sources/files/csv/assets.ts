import { hash } from 'node:crypto';
import { BUILT_IN_TYPES } from '../../../model/asset-types.ts';
import { quote } from '../../../platform/errors.ts';
import { type FileRecord, placeIn } from '../input.ts';
import { CellError, readType, refuse, SPREADSHEET_ERROR } from './cells.ts';
import { type Cells, Draft } from './draft.ts';
import { type Header, IDENTITY_FIELDS } from './header.ts';
import type { Row } from './rows.ts';

/** In a file of up to this many rows, the rows of an asset may stand anywhere. */
const MAX_HELD_ROWS = 20_000;

interface Group {
  line: number;
  urn: string;
  draft: Draft;
  error?: CellError;
}

/**
 * Turns rows into assets. With a row for each column, an asset is held until its rows are all in, and one
 * bad row fails it whole: sent without that row, it would lose the column.
 */
export class AssetCollector {
  private readonly groups = new Map<string, Group>();
  private readonly byColumn: boolean;
  /** Fingerprints of the assets already given out. The one thing here that grows with the file. */
  private readonly released = new Set<number>();
  /** URNs whose rows may not all have been recognized. In a row with too many cells, any may be the URN. */
  private readonly suspects = new Map<string, CellError>();
  private heldRows = 0;
  private previous: Cells = new Map();

  constructor(
    private readonly file: string,
    private readonly header: Header,
  ) {
    this.byColumn = header.fields.includes('column');
  }

  /** Gives the assets that are complete. */
  add(row: Row): FileRecord[] {
    const cells = this.cellsOf(row);
    const key = keyOf(cells);
    const isNew = !this.groups.has(key);
    const complete = isNew && this.heldRows >= MAX_HELD_ROWS ? this.release() : [];
    const group = this.groups.get(key) ?? {
      line: row.line,
      urn: cells.get('urn')?.text ?? '',
      draft: new Draft(),
    };
    this.groups.set(key, group);
    this.heldRows++;
    try {
      this.checkRow(row, cells);
      if (isNew) this.checkNotReleased(key, row);
      group.draft.add(cells);
    } catch (error) {
      group.error ??= asCellError(error);
    }
    return this.byColumn ? complete : this.release();
  }

  release(): FileRecord[] {
    const records = [...this.groups.values()].map((group) => this.toRecord(group));
    if (this.byColumn) for (const key of this.groups.keys()) this.released.add(fingerprint(key));
    this.groups.clear();
    this.suspects.clear();
    this.heldRows = 0;
    return records;
  }

  private toRecord({ line, urn, draft, error = this.suspects.get(urn) }: Group): FileRecord {
    try {
      if (error) throw error;
      return { place: placeIn(this.file, line), value: draft.toBody() };
    } catch (thrown) {
      const { line: errorLine, message } = asCellError(thrown);
      const effect = this.byColumn && urn ? ` (the rows of ${quote(urn)} are left out)` : '';
      return { place: placeIn(this.file, errorLine), error: message + effect };
    }
  }

  private cellsOf({ line, cells: texts }: Row): Cells {
    const cells: Cells = new Map();
    for (const [index, field] of this.header.fields.entries()) {
      const text = texts[index];
      if (field && text) cells.set(field, { line, field, text });
    }
    if (this.byColumn) {
      this.inheritIdentity(cells);
      this.suspectMistypedType(cells);
    }
    this.previous = cells;
    return cells;
  }

  /** People name an asset on its first row only, and so does a spreadsheet with merged cells. */
  private inheritIdentity(cells: Cells): void {
    const urn = cells.get('urn')?.text;
    if (urn ? urn !== this.previous.get('urn')?.text : cells.has('type') || cells.has('service')) return;
    for (const field of IDENTITY_FIELDS) {
      const above = this.previous.get(field);
      if (above && !cells.has(field)) cells.set(field, above);
    }
  }

  /** The server would refuse the odd row, and take the others as all the columns that there are. */
  private suspectMistypedType(cells: Cells): void {
    const [urn, type, above] = [cells.get('urn')?.text, cells.get('type'), this.previous.get('type')];
    if (!urn || !type || !above || urn !== this.previous.get('urn')?.text) return;
    const [odd, ...others] = [type, above].filter((cell) => !BUILT_IN_TYPES.includes(readType(cell)));
    if (!odd || others.length > 0) return;
    const problem = `${quote(odd.text)} differs from the type in a neighbouring row of the same URN; correct it, or use two files`;
    this.suspects.set(urn, new CellError(odd.line, 'type', problem));
  }

  private checkRow({ line, cells: texts }: Row, cells: Cells): void {
    const { headings, delimiter } = this.header;
    const stray = texts.slice(headings.findLastIndex(Boolean) + 1).find(Boolean);
    if (stray) {
      const problem = `${quote(stray)} is under no heading; quote any cell that holds ${quote(delimiter)}`;
      const error = new CellError(line, 'row', problem);
      for (const text of texts) this.suspects.set(text, error);
      throw error;
    }
    for (const field of IDENTITY_FIELDS) {
      if (!cells.has(field))
        throw new CellError(line, field, 'is empty; urn, type and service name an asset');
    }
    for (const cell of cells.values()) {
      if (SPREADSHEET_ERROR.test(cell.text))
        refuse(cell, `holds the spreadsheet error ${cell.text}; mend or clear it`);
    }
  }

  private checkNotReleased(key: string, { line }: Row): void {
    if (!this.byColumn || !this.released.has(fingerprint(key))) return;
    const problem =
      'has rows far above, which were taken as all its columns; sort the file by urn and run again';
    throw new CellError(line, 'urn', problem);
  }
}

/** Rows that look alike are one asset, even if an accent is composed in one and not in another. */
function keyOf(cells: Cells): string {
  const [urn, type, service] = IDENTITY_FIELDS.map((field) => cells.get(field));
  return JSON.stringify([urn?.text, type && readType(type).toLowerCase(), service?.text]).normalize();
}

const fingerprint = (key: string) => Number.parseInt(hash('sha1', key).slice(0, 13), 16);

function asCellError(error: unknown): CellError {
  if (error instanceof CellError) return error;
  throw error;
}
