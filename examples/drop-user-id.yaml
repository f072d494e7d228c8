# The orders of shop.yaml without user_id. Try it with: cairn check examples/drop-user-id.yaml
urn: shop.public.orders
type: table
service: postgres
data:
  columns:
    - { name: id, data_type: bigint, is_nullable: false }
    - { name: total, data_type: "numeric(12,2)" }
