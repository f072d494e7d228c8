// Plays a Spark job that has just written the table `customers`, and tells Cairn in an OpenLineage event.
//
//   node examples/job.mjs id:long email:string
import { randomUUID } from 'node:crypto';

const { CAIRN_URL = 'http://127.0.0.1:8080' } = process.env;
const fields = process.argv.slice(2).map((column) => {
  const [name, type] = column.split(':');
  return { name, type };
});

const reply = await fetch(`${CAIRN_URL}/api/v1/lineage`, {
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify({
    eventType: 'COMPLETE',
    eventTime: new Date().toISOString(),
    run: { runId: randomUUID() },
    job: { namespace: 'spark', name: 'load_customers' },
    outputs: [
      { namespace: 'postgresql://localhost', name: 'shop.public.customers', facets: { schema: { fields } } },
    ],
  }),
});
if (!reply.ok) throw new Error(await reply.text());
