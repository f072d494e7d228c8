import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const SUITES = ['test/browser/**', 'test/faults/**', 'test/package/**'];

export default defineConfig({
  test: {
    globalSetup: 'test/support/global-setup.ts',
    // By default one core is left free, which is half of a small CI machine.
    maxWorkers: '100%',
    // Generous, because no test measures speed: these only catch a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'main',
          include: ['test/**/*.test.ts'],
          exclude: SUITES,
          // Files share a worker's modules, because loading the server takes as long as many a file's tests.
          isolate: false,
          // Some files spend their time waiting, as for a webhook's retry.
          maxWorkers: Math.ceil(1.5 * availableParallelism()),
        },
      },
      {
        extends: true,
        test: {
          name: 'browser',
          include: ['test/browser/**/*.test.ts'],
          globalSetup: 'test/browser/support/build.ts',
        },
      },
      {
        extends: true,
        test: {
          name: 'faults',
          include: ['test/faults/*.test.ts'],
          fileParallelism: false,
          testTimeout: 300_000,
        },
      },
      { extends: true, test: { name: 'package', include: ['test/package/*.test.ts'] } },
    ],
  },
});
