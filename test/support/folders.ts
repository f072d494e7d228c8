import { mkdtempSync, realpathSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, onTestFinished } from 'vitest';

/** A private folder (mode 0700) that is removed when the test ends, or at another hook. */
export function tempFolder(until: (cleanUp) => void = onTestFinished) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'cairn-test-')));
  until(() => rm(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Gives a function that saves a file in a folder which lasts as long as the test file. */
export function useFiles() {
  const folder = tempFolder(afterAll);
  return (name, content) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}

/** A temporary folder with these files. What is neither text nor a Buffer is saved as JSON. */
export function folderWith(files) {
  const folder = tempFolder();
  for (const [name, content] of Object.entries<any>(files)) {
    const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
    writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content, null, 1));
  }
  return folder;
}
