/** An invented food delivery company's catalog, named in the mixed styles of real ones. */

const columns = (list) => ({
  columns: list.split(', ').map((entry) => {
    const [name, description = ''] = entry.split(': ');
    return { name, data_type: name.endsWith('_at') ? 'timestamp' : 'text', description };
  }),
});

const kind =
  (type, service, prefix) =>
  (name, description, fields = '', more = {}) => ({
    urn: prefix + name,
    type,
    service,
    name,
    description,
    data: fields ? columns(fields) : {},
    ...more,
  });

const source = kind('table', 'postgres', 'postgres://db.example:5432/shop.public.');
const staging = kind('table', 'bigquery', 'bigquery/analytics.staging.');
const mart = kind('table', 'bigquery', 'bigquery/analytics.marts.');
const finance = kind('table', 'snowflake', 'snowflake://acme/LEDGER.');
const topic = kind('topic', 'kafka', 'kafka://broker.example:9092/');
const job = kind('job', 'airflow', 'airflow/');
const dashboard = kind('dashboard', 'metabase', 'metabase/');
const model = kind('model', 'mlflow', 'mlflow/');

export const CATALOG = [
  source(
    'orders',
    'One row for each order a customer placed.',
    'id, customer_id, restaurant_id, placed_at, status',
  ),
  source('order_items', 'The dishes in an order.', 'order_id, menu_item_id, quantity, unit_price'),
  source('order_status_history', 'Each step from kitchen to door.', 'order_id, status, changed_at'),
  source(
    'customers',
    'People with an account.',
    'id, email, phone_number, date_of_birth: Used for age checks',
  ),
  source(
    'customer_addresses',
    'Where customers want food delivered.',
    'customer_id, street, postcode, city_id',
  ),
  source('restaurants', 'Partners that cook.', 'id, name, cuisine, city_id, opening_hours'),
  source('menu_items', 'What each restaurant sells.', 'id, restaurant_id, price, allergens'),
  source('drivers', 'Couriers and their vehicles.', 'id, licence_plate, vehicle_type, email'),
  source(
    'payments',
    'Charges for orders.',
    'order_id, amount, currency, card_last4, provider: Stripe or PayPal',
  ),
  source('payment_methods', 'Saved cards and wallets of customers.', 'customer_id, token, expires_at'),
  source('refunds', 'Money returned after a complaint about an order.', 'payment_id, amount, reason'),
  source('discounts', 'Vouchers and promotion codes.', 'code, percent_off, valid_until'),
  source('cities', 'Where we operate.', 'id, name, country_code, time_zone'),
  source('categories', 'Kinds of dish.', 'id, name'),
  staging('stg_orders', 'Orders, typed and without test accounts.', 'order_id, customer_id, placed_at'),
  staging('stg_customers', 'Customers, deduplicated by email.', 'customer_id, email_hash'),
  staging('stg_payments', 'Payments in cents.', 'payment_id, order_id, amount_cents'),
  staging(
    'ga4_sessions',
    'Web visits from Google Analytics.',
    'session_id, utm_source, utm_campaign, landingPage',
  ),
  staging('orders_backup_2023', 'A frozen copy. Do not use.', 'order_id, placed_at'),
  staging('orders_backup_2024', 'A frozen copy. Do not use.', 'order_id, placed_at'),
  mart(
    'fct_orders',
    'Orders with revenue and delivery time.',
    'order_key, customer_key, gross_revenue, tip_amount',
  ),
  mart(
    'fct_deliveries',
    'One row for each trip of a driver.',
    'order_key, driver_key, distance_km, minutes_late',
  ),
  mart('dim_customer', 'Customers with their segment.', 'customer_key, segment, first_order_at'),
  mart('dim_restaurant', 'Restaurants with their rating.', 'restaurant_key, average_rating'),
  mart('customer_orders', 'Order counts for each customer.', 'customer_id, order_count'),
  mart('customer_orders_daily', 'The same by day.', 'customer_id, day, order_count'),
  mart('customer_lifetime_value', 'Expected margin of a customer, also called CLV.', 'customer_id, margin'),
  mart('daily_active_users', 'DAU across the apps and the web.', 'day, platform, users'),
  mart('SalesRegion', 'Groups of cities with one manager.', 'regionId, regionName'),
  mart('café_partners', 'Coffee shops in Zürich and São Paulo.', 'restaurant_key, roastery'),
  mart('顧客注文履歴', '日本の顧客の注文', '顧客番号, 注文日'),
  mart('배달기사정산', '기사별 주간 정산 금액', '기사번호, 금액'),
  finance('GL_JOURNAL_ENTRIES', 'The general ledger.', 'ENTRY_ID, ACCOUNT_CODE, DEBIT, CREDIT'),
  finance('VAT_RETURNS', 'Tax filed each quarter.', 'COUNTRY_CODE, QUARTER, VAT_DUE', {
    labels: { compliance: 'sox' },
  }),
  finance('RESTAURANT_PAYOUTS', 'Weekly transfers to partners.', 'RESTAURANT_ID, IBAN, AMOUNT'),
  topic('order-events', 'Every change to an order.', 'orderId, eventType, occurredAt'),
  topic('driver-location-updates', 'GPS positions every five seconds.', 'driverId, latitude, longitude'),
  topic('payment.authorized.v2', 'Sent when a charge is approved.', 'paymentId, amount'),
  topic('HTTPRequestLog', 'Calls to the public API.', 'path, statusCode, userAgent'),
  job('load_orders_hourly', 'Copies new orders to the warehouse.'),
  job('gdpr_erasure', 'Removes the personal data of customers who asked.', '', {
    owners: [{ email: 'privacy@example.com' }],
  }),
  job('reconcile_payments', 'Compares payments with bank statements.', '', {
    data: { operator: 'SparkSubmitOperator' },
  }),
  dashboard('Revenue by Region', 'Weekly revenue and orders for each sales region.'),
  dashboard('Delivery Times', 'How long customers wait, by city.'),
  dashboard('Executive KPIs', 'Revenue, orders, churn and active users.'),
  model('churn_prediction', 'Which customers will stop ordering.'),
  model('eta_estimator', 'Predicts when a delivery arrives.'),
  model('fraud_score', 'Flags stolen cards at checkout.'),
];

/** What each asset reads, by name. Of two assets with one name, the one in CATALOG is meant. */
export const UPSTREAMS = {
  stg_orders: 'orders',
  stg_customers: 'customers',
  stg_payments: 'payments',
  stg_deliveries: 'driver-location-updates',
  int_deliveries: 'stg_deliveries',
  fct_deliveries: 'int_deliveries drivers',
  fct_orders: 'stg_orders stg_payments',
  fct_orders_v1: 'stg_orders',
  dim_customer: 'stg_customers stg_orders',
  dim_restaurant: 'restaurants',
  stg_invoices: 'payments',
  invoices_reconciled: 'stg_invoices',
  customer_orders: 'fct_orders dim_customer',
  customer_orders_daily: 'fct_orders',
  customer_lifetime_value: 'fct_orders dim_customer',
  subscription_revenue_monthly: 'fct_orders',
  RESTAURANT_PAYOUTS: 'fct_orders dim_restaurant',
  'Revenue by Region': 'fct_orders SalesRegion subscription_revenue_monthly',
  'Delivery Times': 'fct_deliveries dim_restaurant',
  'Executive KPIs': 'fct_orders fct_deliveries dim_customer daily_active_users subscription_revenue_monthly',
  churn_prediction: 'dim_customer fct_orders',
  eta_estimator: 'fct_deliveries',
};

const scratch = kind('table', 'bigquery', 'bigquery/analytics.scratch.');

/** What a warehouse gathers around its tables over the years. */
export const LOOKALIKES = [
  staging('stg_deliveries', 'Trips, typed.', 'order_id, driver_id, distance_km, minutes_late'),
  mart('int_deliveries', 'Trips with their driver.', 'order_id, driver_id, distance_km, minutes_late'),
  scratch('fct_deliveries', 'One row for each trip of a driver.', 'distance_km, minutes_late'),
  scratch('dim_customer', 'Customers with their segment.', 'customer_key, segment'),
  mart('fct_orders_v1', 'Orders with revenue.', 'order_key, gross_revenue, tip_amount'),
  mart('tips', 'A trial of tipping.', 'id'),
  staging('stg_invoices', 'Invoices, typed.', 'invoice_id, due_date'),
  mart('invoices_reconciled', 'Invoices with their payments.', 'invoice_id, due_date'),
  mart('subscription_revenue_monthly', 'Recurring revenue.', 'month, mrr'),
  mart('subscriptions_test', 'Trying things.', 'month, mrr'),
  mart('tmp_active_users', 'DAU, for one question.', 'day, platform, users'),
];
