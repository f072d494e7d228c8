#!/usr/bin/env node
import { reportFailure } from './errors.ts';
import { createProgram } from './program.ts';

// A command runs to its end even if its reader has left, so that its exit status still means something.
process.stdout.on('error', reportFailure);
process.stderr.on('error', () => {});

await createProgram().parseAsync().catch(reportFailure);
