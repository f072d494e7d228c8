import type { CallToolResult, McpServer } from '@modelcontextprotocol/server';
import { z } from 'zod';
import { CairnError, type Client } from '../client/index.ts';
import type { SqlWorker } from '../sql/worker/worker.ts';
import { clip, fit } from './fit.ts';

/** A refusal of the tool's own, whose message says what to try next. */
export class ToolError extends Error {}

/** What every result may have besides its own fields. */
interface Notes {
  /** What the server itself left out. */
  left_out?: string[];
  next_cursor?: string;
}

interface Tool<Input extends z.ZodObject, Output extends z.ZodObject> {
  name: string;
  title: string;
  description: string;
  input: Input;
  output: Output;
  /** How to get at what a long reply leaves out. */
  forMore: string;
  run(input: z.output<Input>, client: Client, worker: SqlWorker): Promise<z.output<Output> & Notes>;
}

const annotations = {
  readOnlyHint: true,
  destructiveHint: false,
  idempotentHint: true,
  openWorldHint: false,
};
const left_out = z.array(z.string()).optional().describe('What this reply lacks, and how to get it');

/** Gives the function that adds the tool to a server. */
export function defineTool<Input extends z.ZodObject, Output extends z.ZodObject>(tool: Tool<Input, Output>) {
  const { name, title, description } = tool;
  const inputSchema: z.ZodObject = tool.input;
  const config = {
    title,
    description,
    annotations,
    inputSchema,
    outputSchema: tool.output.extend({ left_out }),
  };

  return (server: McpServer, client: Client, worker: SqlWorker) => {
    server.registerTool(name, config, async (input, { mcpReq }): Promise<CallToolResult> => {
      try {
        const result = await tool.run(
          input as z.output<Input>,
          client.with({ signal: mcpReq.signal }),
          worker,
        );
        const structuredContent = shorten(result, tool.forMore);
        return { structuredContent, content: [{ type: 'text', text: JSON.stringify(structuredContent) }] };
      } catch (error) {
        if (!(error instanceof CairnError || error instanceof ToolError)) throw error;
        return { isError: true, content: [{ type: 'text', text: clip(explain(error), 4000) }] };
      }
    });
  };
}

function shorten({ left_out = [], ...whole }: Notes, forMore: string): Record<string, unknown> {
  const { result, dropped } = fit(whole);
  const counts = [...dropped].map(([path, count]) => `${count} more in ${path}`);
  const notes = counts.length > 0 ? [`${counts.join(', ')}. ${forMore}`, ...left_out] : left_out;
  // The cursor would skip the items that were cut from this page.
  if ([...dropped.keys()].some((path) => !path.includes('.'))) delete result.next_cursor;
  return notes.length > 0 ? { ...result, left_out: notes } : result;
}

const NEXT_STEPS: Record<number, string> = {
  400: 'Correct that argument and call again.',
  401: 'Ask the user to run "cairn login", or to give this server a valid token.',
  403: 'Ask the user to have an admin of the catalog grant that role.',
  404: 'Find the exact URN with the search tool.',
  409: 'Call again with type and service.',
  413: 'Send less at a time.',
};

function explain(error: CairnError | ToolError): string {
  if (error instanceof ToolError) return error.message;
  return `${error.message}. ${NEXT_STEPS[error.status] ?? 'Try again shortly, and tell the user if it goes on.'}`;
}
