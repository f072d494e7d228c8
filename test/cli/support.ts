import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { vi } from 'vitest';
import { stringifyJson } from '../../src/platform/json/text.ts';
import { createOrganization } from '../support/auth.ts';

// Colours are decided when the commands load, and nothing of the tester's own settings may reach them.
process.env.NO_COLOR = '1';
for (const name of Object.keys(process.env)) if (name.startsWith('CAIRN_')) delete process.env[name];
const { addClientCommands } = await import('../../src/cli/client-commands.ts');
const { reportFailure } = await import('../../src/cli/errors.ts');

export const example = (name) => fileURLToPath(new URL(`../../examples/${name}`, import.meta.url));
export const jsonLines = (records) => records.map((record) => `${stringifyJson(record)}\n`).join('');

/**
 * Runs a client command in this process, which is far quicker than starting one. Its output goes to a
 * pipe, or with `columns` to a terminal that wide. A last line that names a changeset is split off.
 */
export async function runCommand(args, { columns = undefined } = {}) {
  const output = { stdout: '', stderr: '' };
  const restorers = ['stdout', 'stderr'].map((name) => {
    const stream = process[name];
    const before = { isTTY: stream.isTTY, columns: stream.columns };
    Object.assign(stream, { isTTY: name === 'stdout' && columns !== undefined, columns });
    const write = vi.spyOn(stream, 'write').mockImplementation((text) => {
      output[name] += text;
      return true;
    });
    return () => {
      write.mockRestore();
      Object.assign(stream, before);
    };
  });
  const program = new Command('cairn').exitOverride();
  addClientCommands(program);
  await program.parseAsync(args, { from: 'user' }).catch(reportFailure);
  for (const restore of restorers) restore();
  const status = process.exitCode ?? 0;
  process.exitCode = undefined;
  const [, stdout, changeset] = /^(.*?)(?:Changeset: ([^\n]*)\n)?$/s.exec(output.stdout);
  const lines = stdout.split('\n').slice(0, -1);
  return {
    status,
    ...output,
    stdout,
    ...(changeset && { changeset }),
    lines,
    rows: lines.map((line) => line.split('\t')),
  };
}

let organizations = 0;

/** An organization with nothing in it: its API, and commands that are pointed at it. */
export async function emptyCatalog(server) {
  const name = await createOrganization(server, `org-${++organizations}`);
  const flags = ['--url', server.url, '--organization', name];
  return {
    ...server.as({ 'x-namespace-id': name }),
    flags,
    cairn: (...args) => runCommand([...args, ...flags]),
    onTerminal: (columns, ...args) => runCommand([...args, ...flags], { columns }),
  };
}

/** A catalog that holds examples/shop.yaml. */
export async function shopCatalog(server) {
  const catalog = await emptyCatalog(server);
  const { status, stderr } = await catalog.cairn('apply', example('shop.yaml'));
  if (status !== 0) throw new Error(stderr);
  return catalog;
}
