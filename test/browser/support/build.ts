import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { findChromium } from './chromium.ts';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

/** Builds the UI, so that the tests never see a stale one. */
export default function setup() {
  findChromium(); // a missing browser is reported once, and before the wait
  execFileSync(
    process.execPath,
    ['node_modules/vite/bin/vite.js', 'build', 'src/web', '--logLevel', 'warn'],
    {
      cwd: ROOT,
      // Under vitest's NODE_ENV, Vite would bundle React's development build.
      env: { ...process.env, NODE_ENV: 'production' },
      stdio: 'inherit',
    },
  );
}
