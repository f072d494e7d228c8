# A table, the table made from it, and two dashboards. Load it with: cairn apply examples/shop.yaml
urn: shop.public.orders
type: table
service: postgres
name: orders
description: One row for each order placed in the shop.
labels: { tier: 1, pii: true }
owners: [{ email: checkout@example.com }]
data:
  columns:
    - { name: id, data_type: bigint, is_nullable: false }
    - { name: user_id, data_type: bigint, description: Who placed it }
    - { name: total, data_type: "numeric(12,2)" }
---
urn: warehouse.sales.order_facts
type: table
service: bigquery
name: order_facts
owners: [{ email: analytics@example.com }]
data:
  columns:
    - { name: buyer_id, data_type: INT64 }
    - { name: amount, data_type: NUMERIC }
upstreams:
  - urn: shop.public.orders
    type: table
    service: postgres
    columns:
      - { from: user_id, to: buyer_id }
      - { from: total, to: amount }
---
urn: dashboards/retention
type: dashboard
service: metabase
name: Retention
owners: [{ email: growth@example.com }]
upstreams:
  - { urn: warehouse.sales.order_facts, columns: [{ from: buyer_id }] }
---
urn: dashboards/revenue
type: dashboard
service: metabase
name: Revenue
owners: [{ email: finance@example.com }]
upstreams:
  - { urn: warehouse.sales.order_facts, columns: [{ from: amount }] }
---
template:
  urn: privacy
  display_name: Privacy
  fields:
    - { urn: class, data_type: enumerated, options: [public, personal], required: true }
    - { urn: retention_days, data_type: double }
---
tag:
  urn: shop.public.orders
  column: user_id
  template_urn: privacy
  tag_values:
    - { field_urn: class, field_value: personal }
    - { field_urn: retention_days, field_value: 365 }
