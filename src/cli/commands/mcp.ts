import type { Command } from 'commander';
import { limits } from '../../platform/config/sections/catalog.ts';
import { type ClientFlags, connect, withConnectionFlags } from '../connection.ts';

export function addMcpCommand(program: Command): void {
  withConnectionFlags(
    program
      .command('mcp')
      .description("Serve the catalog's read-only tools to an agent, over standard input and output"),
  ).action(async (flags: ClientFlags) => {
    const client = connect(flags).with({ retries: 1 });
    // Loaded here, so that other commands start without them.
    const [{ serveStdio }, { createMcpServer }, { SqlWorker }] = await Promise.all([
      import('@modelcontextprotocol/server/stdio'),
      import('../../mcp/server.ts'),
      import('../../sql/worker/worker.ts'),
    ]);
    const worker = new SqlWorker(limits.parse({}));
    serveStdio(() => createMcpServer(client, worker));
  });
}
