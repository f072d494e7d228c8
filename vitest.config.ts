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
        // Files share a worker's modules, since loading the server anew for each took a quarter of the run.
        test: { name: 'main', include: ['test/**/*.test.ts'], exclude: SUITES, isolate: false },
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
