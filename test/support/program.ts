import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';

const TSX = createRequire(import.meta.url).resolve('tsx/cli');

/** Runs a program that uses Cairn's source, with `cwd` as its home. It gives the output, or throws on failure. */
export async function runProgram(args, cwd) {
  const env = { PATH: process.env.PATH, HOME: cwd };
  return (await promisify(execFile)(process.execPath, [TSX, ...args], { cwd, env })).stdout;
}
