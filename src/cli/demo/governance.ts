import type { Client, NewTagTemplate } from '../../client/index.ts';
import { asTeam, tag } from './acts.ts';
import * as marts from './marts.ts';
import * as shop from './shop.ts';

const TEMPLATES: NewTagTemplate[] = [
  {
    urn: 'pii',
    display_name: 'Personal data',
    description: 'Identifies a person. Every column made from a tagged one inherits the tag.',
    propagate: true,
    fields: [
      {
        urn: 'kind',
        display_name: 'Kind',
        description: 'What it says about the person',
        data_type: 'enumerated',
        options: ['contact', 'name', 'location', 'payment'],
        required: true,
      },
      {
        urn: 'retention_days',
        display_name: 'Retention in days',
        description: 'How long it may be kept after the account closes',
        data_type: 'double',
      },
    ],
  },
  {
    urn: 'service_level',
    display_name: 'Service level',
    description: 'What the owners promise to those who build on it.',
    fields: [
      {
        urn: 'tier',
        display_name: 'Tier',
        description: 'A failure of a gold asset pages its owners',
        data_type: 'enumerated',
        options: ['gold', 'silver', 'bronze'],
        required: true,
      },
      {
        urn: 'ready_by',
        display_name: 'Ready by',
        description: "When yesterday's data is complete",
        data_type: 'string',
      },
    ],
  },
];

const PERSONAL_DATA = [
  [shop.customers, 'email', 'contact'],
  [shop.customers, 'full_name', 'name'],
  [shop.payments, 'card_last4', 'payment'],
  [shop.pageViews, 'ip_address', 'location'],
] as const;

const SERVICE_LEVELS = [
  [marts.fctOrders, 'gold'],
  [marts.dimCustomers, 'gold'],
  [marts.fctDeliveries, 'silver'],
] as const;

export async function classify(client: Client): Promise<void> {
  const platform = asTeam(client, 'data-platform');
  for (const template of TEMPLATES) await platform.templates.create(template);
  for (const [asset, column, kind] of PERSONAL_DATA) {
    await tag(platform, asset, { template: 'pii', column }, { kind, retention_days: 30 });
  }
  for (const [asset, tier] of SERVICE_LEVELS) {
    await tag(
      asTeam(client, 'analytics'),
      asset,
      { template: 'service_level' },
      { tier, ready_by: '06:00 UTC' },
    );
  }
}
