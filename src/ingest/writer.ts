import type { WriteContext } from '../audit/journal.ts';

export class Writer {
  constructor(readonly context: WriteContext) {}
}
