import { assetsOf, columns, identityOf } from './describe.ts';

// Larder is an online grocer. These are the systems that run it.

const application = assetsOf('application', 'kubernetes', 'kubernetes://production/');
const table = assetsOf('table', 'postgres', 'postgres://shop-db/shop.public.');
const topic = assetsOf('topic', 'kafka', 'kafka://broker/');

const storefront = application({
  name: 'storefront',
  owner: 'storefront',
  description: 'The shop on the web and behind the mobile apps: browsing, baskets and checkout.',
  data: { language: 'TypeScript', replicas: 12 },
});

export const customers = table({
  name: 'customers',
  owner: 'storefront',
  description:
    'One row for each registered customer.\n\nClosing an account blanks the contact details and **keeps the row**, so that old orders still join.',
  labels: { domain: 'customers' },
  columns: columns(`
    id               | bigint       | Primary key
    email            | varchar(255) | Verified, and stored in lower case
    full_name        | varchar(120) | As typed at sign-up
    phone            | varchar(32)? | As typed, in any format
    postcode         | varchar(10)  | Of the default delivery address
    marketing_opt_in | boolean      | Whether offers may be sent
    created_at       | timestamptz  | When the account was opened`),
  upstreams: [identityOf(storefront)],
});

export const orders = table({
  name: 'orders',
  owner: 'storefront',
  description:
    'One row for each checkout. `status` moves through:\n\n1. `placed`\n2. `picked`\n3. `delivered` or `cancelled`',
  labels: { domain: 'orders' },
  columns: columns(`
    id          | integer      | Primary key
    customer_id | bigint       | Refers to customers.id
    status      | varchar(16)  | placed, picked, delivered or cancelled
    total_cents | integer      | With tax and the delivery fee
    coupon_code | varchar(12)? | The coupon used, if any
    placed_at   | timestamptz  | When checkout finished`),
  upstreams: [identityOf(storefront)],
});

export const orderItems = table({
  name: 'order_items',
  owner: 'storefront',
  description:
    'The lines of an order, at the price paid. A picker may substitute a product that has run out.',
  labels: { domain: 'orders' },
  columns: columns(`
    order_id        | bigint   | Refers to orders.id
    product_id      | bigint   | Refers to products.id
    quantity        | smallint | Units, or grams for loose goods
    price_cents     | integer  | For the whole line
    was_substituted | boolean  | Whether the picker chose another product`),
  upstreams: [identityOf(storefront)],
});

export const products = table({
  name: 'products',
  owner: 'storefront',
  description: 'Everything that is or was on sale.',
  labels: { domain: 'catalog' },
  columns: columns(`
    id            | bigint       | Primary key
    title         | varchar(200) | As shown in the shop
    category      | varchar(60)  | Such as dairy or bakery
    price_cents   | integer      | Today's shelf price
    is_perishable | boolean      | Whether it travels chilled`),
  upstreams: [identityOf(storefront)],
});

export const payments = table({
  name: 'payments',
  owner: 'payments',
  description: 'Charges and refunds, as the card processor confirmed them. A refund has a *negative* amount.',
  labels: { domain: 'finance' },
  columns: columns(`
    id           | uuid         | The processor's reference
    order_id     | bigint       | Refers to orders.id
    amount_cents | integer      | Negative for a refund
    card_last4   | char(4)?     | Empty for gift cards
    settled_at   | timestamptz? | Empty until the bank settles`),
  upstreams: [identityOf(storefront)],
});

export const pageViews = topic({
  name: 'page-views',
  owner: 'storefront',
  description: 'One message for each page or screen shown. Bots are filtered out before it is published.',
  labels: { domain: 'customers' },
  data: { format: 'avro', partitions: 24, retention: '7d' },
  columns: columns(`
    session_id  | string    | Ends after 30 idle minutes
    customer_id | long?     | Empty until the visitor signs in
    path        | string    | Without the query string
    ip_address  | string    | Of the visitor
    viewed_at   | timestamp | By the server's clock`),
  upstreams: [identityOf(storefront)],
});

const ordersPlaced = topic({
  name: 'orders-placed',
  owner: 'storefront',
  description:
    'Tells the depots what to pick. Delivery is at least once, so consumers deduplicate on `order_id`.',
  labels: { domain: 'orders' },
  data: { format: 'avro', partitions: 12, retention: '30d' },
  columns: columns(`
    order_id  | long      | The message key
    depot     | string    | Where it is picked
    placed_at | timestamp | When checkout finished`),
  upstreams: [identityOf(storefront)],
});

const dispatch = application({
  name: 'dispatch',
  owner: 'logistics',
  description: 'Plans van routes and tracks each delivery from the depot to the door.',
  data: { language: 'Go', replicas: 4 },
  upstreams: [identityOf(ordersPlaced)],
});

export const deliveryUpdates = topic({
  name: 'delivery-updates',
  owner: 'logistics',
  description:
    "Sent by the driver's handset at each stop. Messages can arrive late from places with no signal.",
  labels: { domain: 'logistics' },
  data: { format: 'avro', partitions: 6, retention: '30d' },
  columns: columns(`
    order_id     | long       | The message key
    depot        | string     | Where the van set out from
    promised_by  | timestamp  | The end of the customer's slot
    delivered_at | timestamp? | Empty if no one was in`),
  upstreams: [identityOf(dispatch)],
});

export const SHOP = [
  storefront,
  customers,
  orders,
  orderItems,
  products,
  payments,
  pageViews,
  ordersPlaced,
  dispatch,
  deliveryUpdates,
];
