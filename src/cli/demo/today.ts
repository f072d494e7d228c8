import type { Client } from '../../client/index.ts';
import { asTeam, urnOf } from './acts.ts';
import { customerLookup } from './consumers.ts';
import { type Described, emailOf } from './describe.ts';
import { dailyRevenue, dimCustomers, fctOrders } from './marts.ts';
import { customers } from './shop.ts';
import { raw } from './warehouse.ts';

const HOUR_MS = 60 * 60_000;

/** A few runs of each loader. The last two of the customers' have failed since its column went. */
export async function recordRuns(client: Client): Promise<void> {
  for (const { loader } of Object.values(raw)) {
    const hoursApart = loader.body.asset.data?.schedule === '0 * * * *' ? 1 : 24;
    for (const runsAgo of [2, 1, 0]) {
      const hasFailed = loader === raw.customers.loader && runsAgo < 2;
      await asTeam(client, 'data-platform').probes.create(urnOf(loader), {
        status: hasFailed ? 'FAILED' : 'SUCCESS',
        status_reason: hasFailed ? 'column "phone" does not exist' : '',
        timestamp: new Date(Date.now() - (runsAgo + 0.25) * hoursApart * HOUR_MS).toISOString(),
      });
    }
  }
}

/** For `anonymous`, who is whoever opens the demo. */
export async function starFavourites(client: Client): Promise<void> {
  for (const asset of [dailyRevenue, fctOrders, customers]) {
    await client.stars.add(urnOf(asset));
  }
  await asTeam(client, 'growth').stars.add(urnOf(fctOrders));
}

export async function discussTheBreak(client: Client): Promise<void> {
  const idOf = async (asset: Described) => (await client.assets.get(urnOf(asset))).id;
  const { id } = await asTeam(client, 'support').discussions.create({
    title: 'New customers are missing from Customer Lookup',
    body: 'No one who signed up in the last two days can be found, by phone or by email.',
    type: 'issues',
    labels: ['incident'],
    assets: await Promise.all([customerLookup, dimCustomers, customers].map(idOf)),
    assignees: [emailOf('data-platform')],
  });
  const comments = [
    [
      'data-platform',
      '`load_customers` has failed since `customers.phone` became `phone_e164`. A fix is in review.',
    ],
    [
      'storefront',
      'That was our migration. We are adding `cairn check` to our pipeline, which would have caught it.',
    ],
  ] as const;
  for (const [team, body] of comments) {
    await asTeam(client, team).comments.create(id, body);
  }
}
