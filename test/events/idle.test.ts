import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Connection } from '../../src/platform/database/connection.ts';
import { table } from '../support/assets.ts';
import { useServer } from '../support/server.ts';

const server = useServer();
const IDLE_POLL_MS = 10_000;

describe('when no one listens', () => {
  it('a write causes no reading of the journal or of webhooks', async () => {
    const query = vi.spyOn(Connection.prototype, 'query');
    onTestFinished(() => query.mockRestore());
    const count = (pattern) => query.mock.calls.filter(([sent]) => pattern.test(sent.compile().text)).length;

    const start = performance.now();
    for (let write = 0; write < 40; write++) await server.upsert(table());

    expect(count(/INSERT INTO audit_logs/)).toBe(40);
    expect(count(/FROM audit_logs/)).toBe(0);
    // Only the look for webhooks made on other replicas remains, and it goes by the clock.
    expect(count(/webhooks/)).toBeLessThanOrEqual(1 + (performance.now() - start) / IDLE_POLL_MS);
  });
});
