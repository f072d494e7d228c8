import { setTimeout as sleep } from 'node:timers/promises';
import type { Command } from 'commander';
import { hashSecret, newSecret, SESSION_PREFIX } from '../../auth/tokens/keys.ts';
import { CairnError, type Client, type Self } from '../../client/index.ts';
import { loginCode } from '../../client/resources/sessions.ts';
import { SetupError } from '../../platform/errors.ts';
import { type ClientFlags, connect, serverUrl, withUrlFlag } from '../connection.ts';
import { note, printJson, warn } from '../output/terminal.ts';
import { savedSession } from '../saved-session.ts';

const PATIENCE_MINUTES = 15;
const ASK_EVERY_MS = 1000;

export function addLoginCommands(program: Command): void {
  withUrlFlag(program.command('login').description('Sign in through a browser, for the commands that follow'))
    .option('--no-browser', 'only print the address to open')
    .option('--json', 'print JSON')
    .action(login);
  withUrlFlag(program.command('logout').description('End the session that `cairn login` began')).action(
    logout,
  );
}

/**
 * The command makes its own token, and the person approves its hash in any browser. So the token travels
 * in no address, and a browser on another machine will do.
 */
async function login(flags: ClientFlags & { browser: boolean }): Promise<void> {
  const url = serverUrl(flags);
  const token = newSecret(SESSION_PREFIX);
  const client = connect({ url, token });
  const address = new URL(await findLoginUrl(client, url));
  address.searchParams.set('return_to', `/cli-login?token_hash=${hashSecret(token)}`);

  note(`Open this address in a browser, and check that it shows the code ${loginCode(hashSecret(token))}:`);
  note(`  ${address}`);
  if (flags.browser) await openBrowser(address.href);
  const self = await waitForApproval(client);

  const saved = savedSession(url);
  const replaced = saved.read();
  saved.save(token);
  // If this fails, the old session runs out by itself.
  if (replaced)
    await connect({ url, token: replaced })
      .sessions.signOut()
      .catch(() => {});

  if (flags.json) await printJson(self);
  note(`Signed in to ${url} as ${self.email || self.title || self.id}, with the role ${self.role}.`);
  if (process.env.CAIRN_TOKEN) warn('CAIRN_TOKEN', 'is set, and commands use it instead of this session');
}

async function findLoginUrl(client: Client, url: string): Promise<string> {
  const { auth_mode, login_url } = await client.sessions.options();
  if (/^https?:\/\//.test(login_url) && URL.canParse(login_url)) return login_url;
  throw new SetupError(
    auth_mode === 'token'
      ? `${url} has no sign-in for people (settings auth.oidc). Put a service user's secret in CAIRN_TOKEN.`
      : `${url} is in ${auth_mode} mode, where commands need no sign-in of Cairn's.`,
  );
}

async function openBrowser(address: string): Promise<void> {
  const { BROWSER, DISPLAY, WAYLAND_DISPLAY, WSL_DISTRO_NAME, SSH_CONNECTION } = process.env;
  // Without a desktop, Linux would start a text browser that nobody sees.
  const hasDesktop =
    process.platform === 'linux' ? DISPLAY || WAYLAND_DISPLAY || WSL_DISTRO_NAME : !SSH_CONNECTION;
  if (!hasDesktop && !BROWSER) return;
  const { default: open } = await import('open');
  // The address is printed, so a browser that does not start is no failure.
  await open(address).then(
    (child) => child.on('error', () => {}),
    () => {},
  );
}

async function waitForApproval(client: Client): Promise<Self> {
  const deadline = Date.now() + PATIENCE_MINUTES * 60_000;
  while (Date.now() < deadline) {
    await sleep(ASK_EVERY_MS);
    try {
      return await client.users.self();
    } catch (error) {
      if (!(error instanceof CairnError && error.status === 401)) throw error;
    }
  }
  throw new SetupError(
    `the sign-in was not approved within ${PATIENCE_MINUTES} minutes. Run cairn login again.`,
  );
}

async function logout(flags: ClientFlags): Promise<void> {
  const url = serverUrl(flags);
  const saved = savedSession(url);
  const token = saved.read();
  if (!token) return note(`You are not signed in to ${url}.`);
  // First, so that nothing is left on this machine even if the server cannot be told.
  saved.forget();
  await connect({ url, token })
    .sessions.signOut()
    .catch((cause) => {
      throw new SetupError(
        `the token is removed from this machine, but its session is not ended: ${cause.message}`,
      );
    });
  note(`Signed out of ${url}.`);
}
