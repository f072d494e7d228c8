import type { Command } from 'commander';

export function addDemoCommand(program: Command): void {
  program
    .command('demo')
    .description('Serve a sample catalog from a throwaway database, apart from your own data')
    .option('--server.port <value>', 'Port to listen on; 0 picks a free one (default: 8080)')
    .option('--server.host <value>', 'Address to listen on (default: 127.0.0.1)')
    .option('--auth.insecure', 'Allow an address other than loopback, although everyone is admin')
    .action(async (flags) => (await import('../../demo/run.ts')).runDemo(flags));
}
