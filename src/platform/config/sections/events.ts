import ipaddr from 'ipaddr.js';
import { z } from 'zod';
import { duration, list } from '../values.ts';

const allowedHost = z
  .string()
  .toLowerCase()
  .refine(
    (text) => /^(\*\.)?[\w-]+(\.[\w-]+)*$/.test(text) || ipaddr.isValid(text) || ipaddr.isValidCIDR(text),
    'must be a host name, *.domain, an address or a range such as 10.0.0.0/8, with no port',
  );

const key = z.string().min(32, 'must have at least 32 characters; "openssl rand -base64 32" makes one');

export const webhooks = z.strictObject({
  allowed_hosts: list(allowedHost)
    .prefault([])
    .describe('Names, *.domains, addresses and ranges that webhooks may reach although they are not public'),
  secret_key: key
    .optional()
    .meta({ description: "Encrypts webhooks' URLs and secrets; unset stores them readable", secret: true }),
  previous_secret_key: key
    .optional()
    .meta({ description: 'The key before secret_key, while it is being changed', secret: true }),
  timeout: duration('2m').prefault('10s').describe('Longest time for one delivery'),
  retry_delay: duration()
    .prefault('1s')
    .describe('Wait after a first failure; it doubles with each further one'),
  max_retry_delay: duration().prefault('10m').describe('Longest wait between attempts'),
});
