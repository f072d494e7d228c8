import type { Client } from '../../client/index.ts';
import { altered, asTeam, edit, ingest, urnOf } from './acts.ts';
import {
  averageOrderValue,
  CHURN_PROJECT,
  churnRisk,
  FIRST_DASHBOARDS,
  revenueDashboard,
} from './consumers.ts';
import { classify } from './governance.ts';
import { customers, orders, SHOP } from './shop.ts';
import { discussTheBreak, recordRuns, starFavourites } from './today.ts';
import { dailyRevenue, FIRST_WAREHOUSE, fctOrders, ordersReport, raw } from './warehouse.ts';

interface Chapter {
  daysAgo: number;
  tell: (client: Client) => Promise<void>;
}

export const STORY: Chapter[] = [
  { daysAgo: 90, tell: (client) => ingest(client, [...SHOP, ...FIRST_WAREHOUSE, ...FIRST_DASHBOARDS]) },
  { daysAgo: 75, tell: classify },
  { daysAgo: 60, tell: pinADescription },
  { daysAgo: 45, tell: (client) => ingest(client, CHURN_PROJECT) },
  { daysAgo: 30, tell: widenOrders },
  { daysAgo: 14, tell: replaceTheRevenueTable },
  { daysAgo: 6, tell: retrainTheModel },
  { daysAgo: 2, tell: renameThePhoneColumn },
  { daysAgo: 0.1, tell: discussTheBreak },
  { daysAgo: 0.05, tell: starFavourites },
  { daysAgo: 0, tell: recordRuns },
];

async function pinADescription(client: Client): Promise<void> {
  const description =
    'One row for each order: **the source of truth for revenue**.\n\n' +
    '- Use `net_amount` for anything that finance will see.\n' +
    '- Refunds can arrive up to 14 days late, so recent days still move.';
  await edit(asTeam(client, 'analytics'), fctOrders, { description }, { pin: true });
}

/** Harmless: wider types and a new column break no reader. */
async function widenOrders(client: Client): Promise<void> {
  const { columns } = altered(orders, {
    id: { data_type: 'bigint' },
    coupon_code: { data_type: 'varchar(32)' },
  });
  columns.push({
    name: 'delivery_note',
    data_type: 'text',
    description: 'For the driver',
    is_nullable: true,
  });
  await edit(asTeam(client, 'storefront'), orders, { data: { columns } });
  await edit(asTeam(client, 'data-platform'), raw.orders.table, { data: { columns } });
}

/** The dashboard moves before the old table goes, so lineage looks different before this day. */
async function replaceTheRevenueTable(client: Client): Promise<void> {
  await ingest(client, [dailyRevenue, averageOrderValue, revenueDashboard(dailyRevenue)]);
  await asTeam(client, 'analytics').assets.delete(urnOf(ordersReport));
}

async function retrainTheModel(client: Client): Promise<void> {
  await edit(asTeam(client, 'growth'), churnRisk, { data: { model_version: 2, auc: 0.84 } });
}

/** Breaking: the warehouse still reads the old name. */
async function renameThePhoneColumn(client: Client): Promise<void> {
  const phone = { name: 'phone_e164', data_type: 'varchar(16)', description: 'In international format' };
  await edit(asTeam(client, 'storefront'), customers, { data: altered(customers, { phone }) });
}
