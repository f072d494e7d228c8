import { assetsOf, type Described, feeds, namesOf } from './describe.ts';
import * as shop from './shop.ts';

export const job = assetsOf('job', 'airflow', 'airflow://scheduler/');
const rawTable = assetsOf('table', 'snowflake', 'snowflake://larder/analytics.raw.');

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

export const RAW_LAYER = Object.values(raw).flatMap(({ loader, table }) => [loader, table]);
