import { invalid } from '../platform/errors.ts';
import type { App } from '../platform/http/app.ts';

const NAME = /^[!-~]([ -~]{0,198}[!-~])?$/;

/** Puts the header Cairn-Changeset on the caller, who carries it into whichever transaction does the write. */
export function registerChangesetHeader(app: App): void {
  app.addHook('onRequest', ({ headers, caller }, _reply, done) => {
    const id = headers['cairn-changeset'];
    if (!id || !caller) return done();
    // Clients disagree on how to encode anything else in a header, so such a name could not be found again.
    if (typeof id !== 'string' || !NAME.test(id)) {
      return done(invalid('Cairn-Changeset', 'this header must be at most 200 printable ASCII characters'));
    }
    caller.changeset = { id };
    caller.metadata = { ...caller.metadata, changeset: id };
    done();
  });
}
