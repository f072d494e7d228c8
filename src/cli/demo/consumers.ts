import { assetsOf, columns, type Described, feeds, identityOf, namesOf, reads } from './describe.ts';
import * as marts from './marts.ts';
import { job } from './warehouse.ts';

const dashboard = assetsOf('dashboard', 'metabase', 'metabase://dashboards/');
const metric = assetsOf('metric', 'dbt', 'dbt://larder/metrics.');
const featureTable = assetsOf('feature_table', 'feast', 'feast://larder/');
const model = assetsOf('model', 'mlflow', 'mlflow://models/');
const experiment = assetsOf('experiment', 'growthbook', 'growthbook://experiments/');

export const revenueDashboard = (source: Described) =>
  dashboard({
    name: 'Revenue',
    owner: 'analytics',
    description: 'Revenue against plan, as shown at the Monday trading meeting.',
    labels: { domain: 'finance' },
    upstreams: [reads(source, ...namesOf(source))],
  });

export const customerLookup = dashboard({
  name: 'Customer Lookup',
  owner: 'support',
  description: 'Finds a caller by phone or email, and shows their recent orders.',
  labels: { domain: 'customers' },
  upstreams: [
    reads(marts.dimCustomers, 'customer_id', 'full_name', 'contact_email', 'contact_phone'),
    reads(marts.fctOrders, 'order_id', 'customer_id', 'status', 'ordered_on'),
  ],
});

export const FIRST_DASHBOARDS = [
  revenueDashboard(marts.ordersReport),
  customerLookup,
  dashboard({
    name: 'Delivery Performance',
    owner: 'logistics',
    description: 'Late and missed deliveries by depot. The target is **95%** within the slot.',
    labels: { domain: 'logistics' },
    upstreams: [reads(marts.fctDeliveries, 'depot', 'minutes_late')],
  }),
  dashboard({
    name: 'Range Review',
    owner: 'analytics',
    description: 'The best and worst sellers in each category, and what keeps running out.',
    labels: { domain: 'catalog' },
    upstreams: [reads(marts.productSales, 'product', 'category', 'sales_amount', 'substitution_rate')],
  }),
  dashboard({
    name: 'Checkout Funnel',
    owner: 'growth',
    description: 'Where visitors leave between filling a basket and paying.',
    labels: { domain: 'customers' },
    upstreams: [reads(marts.fctSessions, 'furthest_step', 'started_at')],
  }),
];

export const averageOrderValue = metric({
  name: 'average_order_value',
  owner: 'analytics',
  description: '`net_revenue / order_count` over the period. Cancelled orders count in neither.',
  labels: { domain: 'finance' },
  upstreams: [reads(marts.dailyRevenue, 'net_revenue', 'order_count')],
});

const customerActivity = featureTable({
  name: 'customer_activity',
  owner: 'growth',
  description: 'How recently and how well each customer was served. Refreshed nightly.',
  labels: { domain: 'customers' },
  columns: columns(`
    customer_id           | int64   | The entity key
    days_since_last_order | int32   | As of midnight UTC
    spend_90d             | float64 | Net of refunds
    late_deliveries_90d   | int32   | Deliveries that missed their slot
    visits_30d            | int32   | Signed-in visits only`),
  upstreams: [
    feeds(marts.fctOrders, 'customer_id', 'ordered_on > days_since_last_order', 'net_amount > spend_90d'),
    feeds(marts.fctDeliveries, 'minutes_late > late_deliveries_90d'),
    feeds(marts.fctSessions, 'session_id > visits_30d'),
  ],
});

const trainChurnModel = job({
  name: 'train_churn_model',
  owner: 'growth',
  description: 'Retrains `churn_risk` each Sunday, and promotes the result if it beats the model in service.',
  data: { schedule: '0 4 * * 0', retries: 0 },
  upstreams: [reads(customerActivity, ...namesOf(customerActivity))],
});

export const churnRisk = model({
  name: 'churn_risk',
  owner: 'growth',
  description:
    'The chance that a customer places no order in the next 60 days.\n\n- Not valid before a customer’s third order\n- Not to be used for pricing',
  labels: { domain: 'customers' },
  data: { algorithm: 'gradient-boosted trees', model_version: 1, auc: 0.81 },
  upstreams: [identityOf(trainChurnModel)],
});

export const CHURN_PROJECT = [
  customerActivity,
  trainChurnModel,
  churnRisk,
  experiment({
    name: 'Win-back Voucher',
    owner: 'growth',
    description: 'Emails a free delivery to half of the customers most likely to leave.',
    labels: { domain: 'customers' },
    data: { variants: 2, traffic_percent: 10 },
    upstreams: [identityOf(churnRisk), reads(marts.dimCustomers, 'contact_email', 'can_contact')],
  }),
];
