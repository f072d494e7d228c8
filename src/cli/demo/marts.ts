import { mart } from './dbt-model.ts';
import { columns } from './describe.ts';
import { raw } from './warehouse.ts';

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
  sources: [raw.customers.table],
  sql: `
    select
        id as customer_id,
        email as contact_email,
        phone as contact_phone,
        full_name,
        split_part(postcode, ' ', 1) as region,
        marketing_opt_in as can_contact,
        created_at::date as joined_on
    from raw.raw_customers
    -- Staff and test accounts
    where email not like '%@larder.example'`,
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
  sources: [raw.orders.table, raw.payments.table],
  sql: `
    with paid as (
        select order_id, sum(amount_cents) as cents
        from raw.raw_payments
        group by order_id
    )

    select
        orders.id as order_id,
        orders.customer_id,
        orders.status,
        orders.total_cents / 100 as gross_amount,
        coalesce(paid.cents, 0) / 100 as net_amount,
        orders.placed_at::date as ordered_on
    from raw.raw_orders as orders
    left join paid on paid.order_id = orders.id`,
});

export const productSales = mart({
  name: 'product_sales',
  owner: 'analytics',
  description: 'What each product sold each day, and how often it had to be substituted.',
  labels: builtByDbt('catalog'),
  columns: columns(`
    sold_on           | date         | In UTC
    product           | varchar      | The product's title
    category          | varchar      | Such as dairy or bakery
    sales_amount      | number(12,2) | Before refunds
    substitution_rate | float        | From 0 to 1`),
  sources: [raw.orderItems.table, raw.products.table, fctOrders],
  sql: `
    select
        orders.ordered_on as sold_on,
        products.title as product,
        products.category,
        sum(items.price_cents) / 100 as sales_amount,
        avg(items.was_substituted::int) as substitution_rate
    from raw.raw_order_items as items
    join raw.raw_products as products on products.id = items.product_id
    join marts.fct_orders as orders on orders.order_id = items.order_id
    group by 1, 2, 3`,
});

export const fctProductSales = mart({ ...productSales.model, name: 'fct_product_sales' });

export const fctDeliveries = mart({
  name: 'fct_deliveries',
  owner: 'logistics',
  description: 'The last attempt to deliver each order, against the slot that was promised.',
  labels: builtByDbt('logistics'),
  columns: columns(`
    order_id     | number  | Joins to fct_orders
    depot        | varchar | Where the van set out from
    minutes_late | number? | Zero within the slot; empty if not delivered`),
  sources: [raw.deliveries.table],
  sql: `
    select
        order_id,
        depot,
        greatest(datediff(minute, promised_by, delivered_at), 0) as minutes_late
    from raw.raw_delivery_updates
    qualify row_number() over (partition by order_id order by promised_by desc) = 1`,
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
  sources: [raw.pageViews.table],
  sql: `
    select
        session_id,
        max(customer_id) as customer_id,
        max_by(split_part(path, '/', 2), viewed_at) as furthest_step,
        min(viewed_at) as started_at
    from raw.raw_page_views
    group by session_id`,
});

export const ordersReport = mart({
  name: 'orders_report',
  owner: 'analytics',
  description: 'Daily order totals. It ignores refunds, so it overstates revenue.',
  labels: { layer: 'mart', domain: 'finance' },
  columns: columns(`
    day     | date         | In UTC
    revenue | number(14,2) | Before refunds`),
  sources: [raw.orders.table],
  sql: `
    select placed_at::date as day, sum(total_cents) / 100 as revenue
    from raw.raw_orders
    group by 1`,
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
  sources: [fctOrders, dimCustomers],
  sql: `
    select
        orders.ordered_on as day,
        customers.region,
        count(orders.order_id) as order_count,
        sum(orders.net_amount) as net_revenue
    from marts.fct_orders as orders
    join marts.dim_customers as customers on customers.customer_id = orders.customer_id
    where orders.status <> 'cancelled'
    group by 1, 2`,
});

export const FIRST_MARTS = [dimCustomers, fctOrders, productSales, fctDeliveries, fctSessions, ordersReport];
