import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import react from '@vitejs/plugin-react';
import { defaultClientConditions, defineConfig, type Plugin } from 'vite';

/** Compresses once, at build time. The server sends these to browsers that accept gzip. */
const gzipCopies: Plugin = {
  name: 'gzip-copies',
  async writeBundle({ dir = '' }, bundle) {
    for (const name of Object.keys(bundle).filter((file) => /\.(js|css)$/.test(file))) {
      const path = join(dir, name);
      await writeFile(`${path}.gz`, gzipSync(await readFile(path), { level: 9 }));
    }
  },
};

export default defineConfig({
  plugins: [react(), gzipCopies],
  // The Markdown parser's build for browsers needs a document, which its worker does not have.
  resolve: { conditions: ['worker', ...defaultClientConditions] },
  build: {
    outDir: '../../dist/web',
    emptyOutDir: true,
    assetsDir: 'static',
    // The content security policy refuses data: URLs.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    license: { fileName: 'third-party-licenses.md' },
  },
  // For `vite src/web`, beside a running `cairn serve`.
  server: { proxy: { '/v1beta1': { target: process.env.CAIRN_URL ?? 'http://127.0.0.1:8080' } } },
});
