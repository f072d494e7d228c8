import { color } from '../output/terminal.ts';
import { dailyRevenue } from './marts.ts';
import { customers } from './shop.ts';

const DAY_MS = 24 * 60 * 60_000;

/** What to print once the demo is loaded. */
export function welcome(url: string): string[] {
  const [table, revenue] = [customers.body.asset.urn, dailyRevenue.body.asset.urn];
  const earlier = new Date(Date.now() - 50 * DAY_MS).toISOString().slice(0, 10);
  const suggestions = [
    ['Find things', 'cairn search revenue'],
    ['See what broke two days ago', `cairn asset history ${table}`],
    ['See whom it reaches', `cairn impact ${table} --column phone`],
    ['Trace a number to its sources', `cairn lineage ${revenue} --direction upstream`],
    ['Look at the catalog as it was', `cairn asset list --as-of ${earlier}`],
    ['See a bad load, which was undone', 'cairn changes --changeset wrong-database'],
  ];
  return [
    '',
    `The demo is ready at ${color.bold(url)}`,
    'It is the catalog of Larder, a made-up online grocer, with three months of history.',
    '',
    'Open it in a browser, or try these in another terminal:',
    '',
    `  export CAIRN_URL=${url}`,
    ...suggestions.flatMap(([purpose, command]) => ['', color.dim(`  # ${purpose}`), `  ${command}`]),
    '',
    'Ctrl-C stops the demo and erases its database.',
  ];
}
