import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { expect, onTestFinished } from 'vitest';

/** How the official client speaks each protocol. */
export const PROTOCOLS = { '2026-07-28': { pin: '2026-07-28' }, '2025-11-25': 'legacy' } as const;

/** The official client, until the test ends. It holds each result to its tool's output schema. */
export async function agentOn(transport, protocol = '2026-07-28') {
  const client = new Client(
    { name: 'test', version: '1' },
    { versionNegotiation: { mode: PROTOCOLS[protocol] } },
  );
  onTestFinished(() => client.close());
  await client.connect(transport);
  const { tools } = await client.listTools();
  return {
    client,
    tools,
    /** The result of a call that must succeed. */
    async ask(name, input): Promise<any> {
      const { isError, content, structuredContent } = await client.callTool({ name, arguments: input });
      expect(isError, content[0].text).toBeFalsy();
      expect(JSON.parse(content[0].text)).toEqual(structuredContent);
      return structuredContent;
    },
    /** The message of a call that must fail. */
    async refusal(name, input) {
      const { isError, content } = await client.callTool({ name, arguments: input });
      expect(isError, content[0].text).toBe(true);
      return content[0].text;
    },
  };
}

export const agentAt = ({ url }, headers = {}, protocol = undefined) =>
  agentOn(new StreamableHTTPClientTransport(new URL(`${url}/mcp`), { requestInit: { headers } }), protocol);
