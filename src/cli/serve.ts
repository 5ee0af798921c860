import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import sirv from 'sirv';
import { InputError } from '../core/model/input-error';
import { parseArguments } from './arguments';
import type { FlagKind } from './arguments';
import { SECURITY_POLICY } from './security-policy';
import { errorCode, print, systemError, tell } from './terminal';
import { USAGE } from './usage';

/** The browser keeps settings by port, so the same few are tried before any that is free. */
const DEFAULT_PORTS = [4710, 4711, 4712, 4713, 4714, 0];

const FLAGS = new Map<string, FlagKind>([
  ['--port', 'value'],
  ['--open', 'switch'],
]);

/** Serves the built app, to this machine alone, until the process is ended. */
export async function serve(words: string[]): Promise<void> {
  const { paths, flags } = parseArguments(words, FLAGS);
  if (flags.has('--help')) return print(USAGE);
  if (paths.length > 0) {
    throw new InputError(`"${paths[0]}" was not expected. A command goes before its flags.`);
  }
  const asked = flags.get('--port');
  if (asked !== undefined && !(/^\d+$/.test(asked) && Number(asked) < 2 ** 16)) {
    throw new InputError(`--port is a whole number up to 65535, not "${asked}".`);
  }
  const app = join(import.meta.dirname, '../app');
  if (!existsSync(join(app, 'index.html'))) {
    throw new InputError(`There is no app in ${app}. Build it with npm run build.`);
  }

  // `dev` looks for each file when it is asked for, so that a new build needs no restart.
  const sendFile = sirv(app, { dev: true, etag: true });
  const server = createServer((request, response) => {
    // The app asks for whole files, and sirv throws on a range that runs backwards.
    delete request.headers.range;
    response.setHeader('Content-Security-Policy', SECURITY_POLICY);
    sendFile(request, response);
  });
  const port = await listen(server, asked === undefined ? DEFAULT_PORTS : [Number(asked)]);
  const url = `http://localhost:${port}/`;
  await print(`Eddyscope is at ${url}\n`);
  if (flags.get('--open') === 'true') openBrowser(url);
}

async function listen(server: Server, [port, ...others]: number[]): Promise<number> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    if (errorCode(error) === 'EADDRINUSE' && others.length > 0) return listen(server, others);
    throw systemError(`Port ${port}`, 'used', error);
  }
}

function openBrowser(url: string): void {
  const openers: Record<string, string | undefined> = { darwin: 'open', win32: 'explorer' };
  // Detached, so that Ctrl-C ends the server and not the browser.
  spawn(openers[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () => tell('warning', 'No browser could be started. Open the address yourself.'))
    .unref();
}
