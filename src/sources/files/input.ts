import type { Json } from '../../platform/json/values.ts';

/** A file that cannot be read any further. The message gives the place, the cause and the cure. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly place: string,
    readonly problem: string,
  ) {
    super(`${place}: ${problem}`);
  }
}

/** One record that cannot be used. Those around it can. */
export interface Failure {
  /** Such as `assets.csv:12`. */
  place: string;
  error: string;
}

export type FileRecord = { place: string; value: Json } | Failure;

export interface ReadOptions {
  /** For a file that is not Unicode, such as `windows-1251`. */
  encoding?: string;
  /** Hears of whatever was assumed or passed over. */
  warn(place: string, message: string): void;
}

export const STANDARD_INPUT = '-';

export function placeIn(file: string, line?: number, column?: number): string {
  return [file === STANDARD_INPUT ? '<stdin>' : file, line, column].filter(Boolean).join(':');
}
