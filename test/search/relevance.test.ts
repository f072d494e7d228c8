import { beforeAll, expect, test } from 'vitest';
import { useServer } from '../support/server.ts';
import { CATALOG } from './catalog.ts';
import { namesFound, store } from './support.ts';

const api = useServer();
beforeAll(() => store(api, CATALOG));

/** A query and its first hit. The expected hits are model-labelled, and were written before any was run. */
const EXPECTED = [
  ['orders', 'orders'],
  ['order', 'orders'],
  ['Customer', 'customers'],
  ['category', 'categories'],
  ['customer orders', 'customer_orders'],
  ['CustomerOrdersDaily', 'customer_orders_daily'],
  ['items order', 'order_items'],
  ['fct orders', 'fct_orders'],
  ['orders 2024', 'orders_backup_2024'],
  ['sales_region', 'SalesRegion'],
  ['revenue by region', 'Revenue by Region'],
  ['request log', 'HTTPRequestLog'],
  ['kpi', 'Executive KPIs'],
  ['journal entry', 'GL_JOURNAL_ENTRIES'],
  ['payment.authorized', 'payment.authorized.v2'],
  ['ga4', 'ga4_sessions'],
  ['churn', 'churn_prediction'],
  ['cafe', 'café_partners'],
  ['zurich', 'café_partners'],
  ['注文', '顧客注文履歴'],
  ['정산', '배달기사정산'],
  ['restau', 'restaurants'],
  ['cust addr', 'customer_addresses'],
  ['custmer', 'customers'],
  ['paymnets', 'payments'],
  ['driver locaton', 'driver-location-updates'],
  ['postgres://db.example:5432/shop.public.refunds', 'refunds'],
  ['staging.stg_customers', 'stg_customers'],
  ['kafka orders', 'order-events'],
  ['iban', 'RESTAURANT_PAYOUTS'],
  ['date_of_birth', 'customers'],
  ['driver email', 'drivers'],
  ['vouchers', 'discounts'],
  ['CLV', 'customer_lifetime_value'],
  ['paypal', 'payments'],
  ['sox', 'VAT_RETURNS'],
  ['privacy@example.com', 'gdpr_erasure'],
  ['spark', 'reconcile_payments'],
];

test.each(EXPECTED)('%s finds %s first', async (text, name) => {
  expect((await namesFound(api, text))[0]).toBe(name);
});
