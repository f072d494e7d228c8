import { hash } from 'node:crypto';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { toApiError } from '../../platform/http/error-reply.ts';

const STYLE = `
  :root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif; }
  main { max-width: 30em; margin: 16vh auto; padding: 0 16px; overflow-wrap: anywhere; }
  h1 { font-size: 20px; }
  p::first-letter { text-transform: uppercase; }`;

const POLICY = `default-src 'none'; style-src 'sha256-${hash('sha256', STYLE, 'base64')}'; frame-ancestors 'none'`;

const escapeHtml = (text: string) => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** An error handler for addresses that a person opens in a browser, where JSON would be a dead end. */
export const replyWithPage =
  (homeUrl: string) => (error: FastifyError, request: FastifyRequest, reply: FastifyReply) => {
    const refusal = toApiError(error, request.id);
    // The server's own handler logs a fault.
    if (refusal.status === 500) throw error;
    request.log.warn({ reason: refusal.message }, 'a sign-in failed');
    reply
      .code(refusal.status)
      .headers({ ...refusal.options.headers, 'content-security-policy': POLICY })
      .type('text/html; charset=utf-8')
      .send(`<!doctype html>
<html lang="en">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>You are not signed in · Cairn</title>
<style>${STYLE}</style>
<main>
  <h1>You are not signed in</h1>
  <p role="alert">${escapeHtml(refusal.message)}.</p>
  <a href="${escapeHtml(homeUrl)}">Back to Cairn</a>
</main>
</html>`);
  };
