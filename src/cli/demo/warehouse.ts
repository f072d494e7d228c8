import { assetsOf, columns, type Described, feeds, namesOf } from './describe.ts';
import * as shop from './shop.ts';

export const job = assetsOf('job', 'airflow', 'airflow://scheduler/');
const rawTable = assetsOf('table', 'snowflake', 'snowflake://larder/analytics.raw.');
const mart = assetsOf('table', 'snowflake', 'snowflake://larder/analytics.marts.');

/** The job that copies a table or a topic into the warehouse, and the copy. */
function loaded(source: Described, schedule: 'nightly' | 'hourly') {
  const { name: sourceName = '', service } = source.body.asset;
  const name = sourceName.replaceAll('-', '_');
  const loader = job({
    name: `load_${name}`,
    owner: 'data-platform',
    description: `Copies \`${sourceName}\` from ${service} into the warehouse ${schedule}.`,
    data: { schedule: schedule === 'nightly' ? '0 2 * * *' : '0 * * * *', retries: 2 },
    upstreams: [feeds(source, ...namesOf(source))],
  });
  const table = rawTable({
    name: `raw_${name}`,
    owner: 'data-platform',
    description: `An unaltered copy of \`${sourceName}\`, loaded ${schedule}. Build on the marts instead.`,
    labels: { layer: 'raw' },
    columns: source.columns,
    upstreams: [feeds(loader, ...namesOf(source))],
  });
  return { loader, table };
}

export const raw = {
  customers: loaded(shop.customers, 'nightly'),
  orders: loaded(shop.orders, 'hourly'),
  orderItems: loaded(shop.orderItems, 'hourly'),
  products: loaded(shop.products, 'nightly'),
  payments: loaded(shop.payments, 'hourly'),
  pageViews: loaded(shop.pageViews, 'hourly'),
  deliveries: loaded(shop.deliveryUpdates, 'hourly'),
};

const builtByDbt = (domain: string) => ({ layer: 'mart', built_by: 'dbt', domain });

export const dimCustomers = mart({
  name: 'dim_customers',
  owner: 'analytics',
  description: 'One row for each customer, with staff and test accounts left out.',
  labels: builtByDbt('customers'),
  columns: columns(`
    customer_id   | number   | The shop's customer id
    contact_email | varchar  | Blank once the account is closed
    contact_phone | varchar? | Blank once the account is closed
    full_name     | varchar  | As typed at sign-up
    region        | varchar  | The delivery region that serves the customer
    can_contact   | boolean  | Whether offers may be sent
    joined_on     | date     | In UTC`),
  upstreams: [
    feeds(
      raw.customers.table,
      'id > customer_id',
      'email > contact_email',
      'phone > contact_phone',
      'full_name',
      'postcode > region',
      'marketing_opt_in > can_contact',
      'created_at > joined_on',
    ),
  ],
});

export const fctOrders = mart({
  name: 'fct_orders',
  owner: 'analytics',
  description: 'Built by dbt from models/marts/fct_orders.sql.',
  labels: builtByDbt('orders'),
  columns: columns(`
    order_id     | number       | The shop's order id
    customer_id  | number       | Joins to dim_customers
    status       | varchar      | placed, picked, delivered or cancelled
    gross_amount | number(12,2) | What the customer was asked to pay
    net_amount   | number(12,2) | What was paid, less refunds
    ordered_on   | date         | In UTC`),
  upstreams: [
    feeds(
      raw.orders.table,
      'id > order_id',
      'customer_id',
      'status',
      'total_cents > gross_amount',
      'placed_at > ordered_on',
    ),
    feeds(raw.payments.table, 'order_id >', 'amount_cents > net_amount'),
  ],
});

export const fctProductSales = mart({
  name: 'fct_product_sales',
  owner: 'analytics',
  description: 'What each product sold each day, and how often it had to be substituted.',
  labels: builtByDbt('catalog'),
  columns: columns(`
    sold_on           | date         | In UTC
    product           | varchar      | The product's title
    category          | varchar      | Such as dairy or bakery
    sales_amount      | number(12,2) | Before refunds
    substitution_rate | float        | From 0 to 1`),
  upstreams: [
    feeds(raw.orderItems.table, 'price_cents > sales_amount', 'was_substituted > substitution_rate'),
    feeds(raw.products.table, 'title > product', 'category'),
    feeds(fctOrders, 'order_id >', 'ordered_on > sold_on'),
  ],
});

export const fctDeliveries = mart({
  name: 'fct_deliveries',
  owner: 'logistics',
  description: 'The last attempt to deliver each order, against the slot that was promised.',
  labels: builtByDbt('logistics'),
  columns: columns(`
    order_id     | number  | Joins to fct_orders
    depot        | varchar | Where the van set out from
    minutes_late | number? | Zero within the slot; empty if not delivered`),
  upstreams: [
    feeds(
      raw.deliveries.table,
      'order_id',
      'depot',
      'promised_by > minutes_late',
      'delivered_at > minutes_late',
    ),
  ],
});

export const fctSessions = mart({
  name: 'fct_sessions',
  owner: 'growth',
  description: 'One row for each visit, with the furthest step of checkout that it reached.',
  labels: builtByDbt('customers'),
  columns: columns(`
    session_id    | varchar   | Ends after 30 idle minutes
    customer_id   | number?   | Empty if the visitor never signed in
    furthest_step | varchar   | browse, basket, slot, payment or done
    started_at    | timestamp | In UTC`),
  upstreams: [
    feeds(raw.pageViews.table, 'session_id', 'customer_id', 'path > furthest_step', 'viewed_at > started_at'),
  ],
});

export const ordersReport = mart({
  name: 'orders_report',
  owner: 'analytics',
  description: 'Daily order totals. It ignores refunds, so it overstates revenue.',
  labels: { layer: 'mart', domain: 'finance' },
  columns: columns(`
    day     | date         | In UTC
    revenue | number(14,2) | Before refunds`),
  upstreams: [feeds(raw.orders.table, 'placed_at > day', 'total_cents > revenue')],
});

export const dailyRevenue = mart({
  name: 'daily_revenue',
  owner: 'analytics',
  description:
    'Revenue by day and region, **net of refunds**. Finance reconciles it each month.\n\n```sql\nselect region, sum(net_revenue)\nfrom marts.daily_revenue\ngroup by region\n```',
  labels: builtByDbt('finance'),
  columns: columns(`
    day         | date         | In UTC
    region      | varchar      | The delivery region
    order_count | number       | Without cancelled orders
    net_revenue | number(14,2) | Paid, less refunds`),
  upstreams: [
    feeds(fctOrders, 'ordered_on > day', 'order_id > order_count', 'net_amount > net_revenue', 'status >'),
    feeds(dimCustomers, 'customer_id >', 'region'),
  ],
});

export const FIRST_WAREHOUSE = [
  ...Object.values(raw).flatMap(({ loader, table }) => [loader, table]),
  dimCustomers,
  fctOrders,
  fctProductSales,
  fctDeliveries,
  fctSessions,
  ordersReport,
];
