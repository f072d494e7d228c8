import {
  createMcpHandler,
  isLegacyRequest,
  type McpServer,
  WebStandardStreamableHTTPServerTransport,
} from '@modelcontextprotocol/server';

/**
 * Answers one POST. Nothing is kept between requests, so any server may take the next one. Replies are
 * plain JSON, since no tool has anything to say before its result.
 */
export async function exchange(server: McpServer, request: Request, parsedBody: unknown): Promise<Response> {
  if (!(await isLegacyRequest(request, parsedBody))) {
    return createMcpHandler(() => server, { legacy: 'reject', maxSubscriptions: 0 }).fetch(request, {
      parsedBody,
    });
  }
  // The protocol of 2025. The library's own way to serve it always opens an event stream.
  const transport = new WebStandardStreamableHTTPServerTransport({
    sessionIdGenerator: undefined,
    enableJsonResponse: true,
  });
  await server.connect(transport);
  // Closing the server cancels the tools that it is running.
  request.signal.addEventListener('abort', () => void server.close());
  request.headers.set('accept', 'application/json, text/event-stream');
  return transport.handleRequest(request, { parsedBody });
}
