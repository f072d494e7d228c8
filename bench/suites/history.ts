import { alternate, forEach, type Step } from '../drive.ts';
import type { Lab } from '../lab.ts';
import { printTable, ratio, spread, valuesOf } from '../report.ts';
import { Tables, verifyRows } from '../tables.ts';

const [SHORT, LONG] = [10, 10_000];
/** Changes go round this many short histories, so that each stays short. */
const YOUNG = 2000;

export async function history(lab: Lab): Promise<void> {
  const printRow = printTable(
    'Median milliseconds by length of history',
    'Work',
    `${SHORT} versions`,
    '10,000 versions',
    'Ratio',
  );

  await lab.withCairn(async (cairn) => {
    const tables = await new Tables(cairn.target, lab.newSpace()).createFirst(YOUNG + 1);
    await forEach(YOUNG * (SHORT - 1), 32, (turn) => tables.change(turn % YOUNG));
    await forEach(LONG - 1, 1, () => tables.change(YOUNG));

    const compare = async (name: string, step: (index: number) => Promise<unknown>) => {
      const steps: Step[] = [(turn) => step(turn % YOUNG), () => step(YOUNG)];
      const [short = [], long = []] = (await alternate(steps, 1, lab.plan)).map((side) =>
        valuesOf(side, 'median'),
      );
      printRow(name, spread(short), spread(long), ratio(long, short));
    };
    await compare(`Newest ${SHORT} versions`, (index) =>
      cairn.target.get(`/assets/${tables.ids[index]}/versions?size=${SHORT}`),
    );
    await compare('PATCH that changes one column', (index) => tables.change(index));
    await verifyRows(cairn, tables);
  });
}
