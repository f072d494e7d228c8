import { Pool } from 'undici';

const HEADERS = { 'content-type': 'application/json', 'compass-user-email': 'bench@example.com' };

const toBytes = (body: unknown) => (Buffer.isBuffer(body) ? body : body ? JSON.stringify(body) : null);

/** A server that speaks Compass's API. The client shares the machine with it, so it does as little as it can. */
export class Target {
  private readonly pool: Pool;

  constructor(
    readonly name: string,
    readonly url: string,
  ) {
    this.pool = new Pool(url);
  }

  /** Gives the reply's bytes. Anything but a 200 ends the benchmark. */
  send(method: string, path: string, body?: unknown, more?: Record<string, string>): Promise<Buffer> {
    const headers = more ? { ...HEADERS, ...more } : HEADERS;
    return new Promise((resolve, reject) => {
      const parts: Buffer[] = [];
      let status = 0;
      this.pool.dispatch(
        { method, path: path.startsWith('/api/') ? path : `/v1beta1${path}`, headers, body: toBytes(body) },
        {
          onRequestStart() {},
          onResponseStart(_controller, statusCode) {
            status = statusCode;
          },
          onResponseData: (_controller, part) => void parts.push(part),
          onResponseError: (_controller, error) => reject(error),
          onResponseEnd: () => {
            const reply = Buffer.concat(parts);
            if (status === 200) resolve(reply);
            else reject(new Error(`${this.name} gave ${status} to ${method} ${path}: ${reply}`));
          },
        },
      );
    });
  }

  async json(method: string, path: string, body?: unknown) {
    return JSON.parse(String(await this.send(method, path, body)));
  }

  get(path: string): Promise<Buffer> {
    return this.send('GET', path);
  }

  patch(body: unknown): Promise<Buffer> {
    return this.send('PATCH', '/assets', body);
  }

  /** Gives the asset's id. */
  async create(body: unknown): Promise<string> {
    return (await this.json('PATCH', '/assets', body)).id;
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}
