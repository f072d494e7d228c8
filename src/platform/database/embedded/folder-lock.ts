import { hash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, readdir, rm, symlink } from 'node:fs/promises';
import { connect, createServer, type Server } from 'node:net';
import { join } from 'node:path';

// A process claims a folder by listening on a socket in it. The kernel ends the claim with the process,
// however that ends, so no process id has to be trusted; and it holds between containers that share a volume.

/** A server keeps the folder; a task, such as a migration, gives it back soon. */
export type Purpose = 'server' | 'task';

export interface Holder {
  purpose: Purpose;
  pid?: number;
}

export type Claim = { release(): Promise<void> } | { holder: Holder };

const SOCKET_NAME = /^(server|task)-(\d+)-\w+\.lock$/;
/** A socket's whole path has 104 bytes on macOS and 108 on Linux, and a longer one is cut silently. */
const LONGEST_FOLDER = 70;

/** Takes the folder, or says who has it. Two that ask at the same moment may both be refused. */
export async function claimFolder(dir: string, purpose: Purpose): Promise<Claim> {
  if (process.platform === 'win32') return claimByPipe(dir);
  const name = `${purpose}-${process.pid}-${randomBytes(4).toString('hex')}.lock`;
  return withShortPath(dir, async (shortDir) => {
    const server = await listenOn(join(shortDir, name));
    const release = () => rm(join(dir, name), { force: true }).finally(() => server.close());
    // Listening before looking means that of any two claimants, at least one sees the other.
    const holder = await findHolder(shortDir, name);
    if (!holder) return { release };
    await release();
    return { holder };
  });
}

async function findHolder(dir: string, ownName: string): Promise<Holder | undefined> {
  for (const name of await readdir(dir)) {
    const [, purpose, pid] = SOCKET_NAME.exec(name) ?? [];
    if (!purpose || name === ownName) continue;
    if (await isListening(join(dir, name))) return { purpose: purpose as Purpose, pid: Number(pid) };
    await rm(join(dir, name), { force: true });
  }
  return undefined;
}

async function listenOn(path: string): Promise<Server> {
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen({ path, writableAll: true, exclusive: true }), 'listening');
  return server;
}

function isListening(path: string): Promise<boolean> {
  const socket = connect(path);
  return once(socket, 'connect')
    .then(() => true)
    .catch(({ code }) => !['ECONNREFUSED', 'ENOENT', 'ENOTSOCK'].includes(code))
    .finally(() => socket.destroy());
}

async function withShortPath<T>(dir: string, work: (shortDir: string) => Promise<T>): Promise<T> {
  if (Buffer.byteLength(dir) <= LONGEST_FOLDER) return work(dir);
  const scratch = await mkdtemp('/tmp/cairn-'); // TMPDIR may itself be too long
  try {
    await symlink(dir, join(scratch, 'dir'));
    return await work(join(scratch, 'dir'));
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

/** On Windows, Node has named pipes in place of sockets, and only one process can have a name. */
async function claimByPipe(dir: string): Promise<Claim> {
  try {
    const server = await listenOn(`\\\\.\\pipe\\cairn-${hash('sha256', dir)}`);
    return { release: async () => void server.close() };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    return { holder: { purpose: 'server' } };
  }
}
