import type { Client } from '../../client/index.ts';
import { altered, asTeam, edit, ingest, sentWith, urnOf } from './acts.ts';
import {
  averageOrderValue,
  CHURN_PROJECT,
  churnRisk,
  FIRST_DASHBOARDS,
  revenueDashboard,
} from './consumers.ts';
import { mart } from './dbt-model.ts';
import { identityOf } from './describe.ts';
import { classify } from './governance.ts';
import {
  dailyRevenue,
  FIRST_MARTS,
  fctOrders,
  fctProductSales,
  ordersReport,
  productSales,
} from './marts.ts';
import { customers, orderItems, orders, payments, SHOP } from './shop.ts';
import { discussTheBreak, recordRuns, starFavourites } from './today.ts';
import { RAW_LAYER, raw } from './warehouse.ts';

interface Chapter {
  daysAgo: number;
  tell: (client: Client) => Promise<void>;
}

const FIRST_CATALOG = [...SHOP, ...RAW_LAYER, ...FIRST_MARTS, ...FIRST_DASHBOARDS];

export const STORY: Chapter[] = [
  { daysAgo: 90, tell: (client) => ingest(client, 'first-load', FIRST_CATALOG) },
  { daysAgo: 75, tell: classify },
  { daysAgo: 65, tell: inspectTheWarehouse },
  { daysAgo: 60, tell: pinADescription },
  { daysAgo: 45, tell: (client) => ingest(client, 'churn-project', CHURN_PROJECT) },
  { daysAgo: 30, tell: widenOrders },
  { daysAgo: 14, tell: replaceTheRevenueTable },
  { daysAgo: 6.5, tell: countOnlySettledPayments },
  { daysAgo: 6, tell: retrainTheModel },
  { daysAgo: 5, tell: renameAMart },
  { daysAgo: 4.1, tell: loadTheWrongDatabase },
  { daysAgo: 4, tell: undoTheBadLoad },
  { daysAgo: 2, tell: renameThePhoneColumn },
  { daysAgo: 0.1, tell: discussTheBreak },
  { daysAgo: 0.05, tell: starFavourites },
  { daysAgo: 0, tell: recordRuns },
];

/** A second source for one table. The warehouse has a wider type than dbt's YAML says, and wins. */
async function inspectTheWarehouse(client: Client): Promise<void> {
  const { columns } = altered(fctOrders, { net_amount: { data_type: 'number(14,2)' } });
  const data = { columns: columns.map(({ description, ...structure }) => structure) };
  await edit(
    asTeam(client, 'data-platform'),
    fctOrders,
    { data },
    { origin: 'snowflake', evidence: 'inspected' },
  );
}

async function pinADescription(client: Client): Promise<void> {
  const description =
    'One row for each order: **the source of truth for revenue**.\n\n' +
    '- Use `net_amount` for anything that finance will see.\n' +
    '- Refunds can arrive up to 14 days late, so recent days still move.';
  await edit(asTeam(client, 'analytics'), fctOrders, { description }, { pin: true });
}

const WIDER = {
  id: { data_type: 'bigint' },
  coupon_code: { data_type: 'varchar(32)' },
  delivery_note: { data_type: 'text', description: 'For the driver', is_nullable: true },
};

/** Harmless: wider types and a new column break no reader. */
async function widenOrders(client: Client): Promise<void> {
  await ingest(client, 'migration-0041', [altered(orders, WIDER), altered(raw.orders.table, WIDER)]);
}

/** The dashboard moves before the old table goes, so lineage looks different before this day. */
async function replaceTheRevenueTable(client: Client): Promise<void> {
  await ingest(client, 'net-revenue', [dailyRevenue, averageOrderValue, revenueDashboard(dailyRevenue)]);
  await asTeam(client, 'analytics').assets.delete(urnOf(ordersReport));
}

async function retrainTheModel(client: Client): Promise<void> {
  await edit(asTeam(client, 'growth'), churnRisk, { data: { model_version: 2, auc: 0.84 } });
}

/** A new filter in the SQL, and so a new column that decides the rows. */
async function countOnlySettledPayments(client: Client): Promise<void> {
  const sql = fctOrders.model.sql.replace('group by', 'where settled_at is not null\n        group by');
  await ingest(client, 'settled-payments-only', [mart({ ...fctOrders.model, sql })]);
}

/** The same asset under a new name: its history stays, and its dashboard follows. */
async function renameAMart(client: Client): Promise<void> {
  await ingest(client, 'name-the-facts-alike', [
    sentWith(fctProductSales, { renamed_from: identityOf(productSales) }),
  ]);
}

/** The nightly import was pointed at an old copy of the shop's database. */
async function loadTheWrongDatabase(client: Client): Promise<void> {
  await ingest(client, 'wrong-database', [
    altered(orders, { coupon_code: null }),
    altered(orderItems, { was_substituted: null }),
    sentWith(payments, { dropped: true }),
  ]);
}

async function undoTheBadLoad(client: Client): Promise<void> {
  const platform = asTeam(client, 'data-platform').with({ changeset: 'undo-wrong-database' });
  await platform.changes.undo({ changeset: 'wrong-database' });
}

/** Breaking: the warehouse still reads the old name. */
async function renameThePhoneColumn(client: Client): Promise<void> {
  const phone = { name: 'phone_e164', data_type: 'varchar(16)', description: 'In international format' };
  await ingest(client, 'migration-0042', [altered(customers, { phone })]);
}
