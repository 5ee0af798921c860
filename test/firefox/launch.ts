// Playwright drives only its own build of Firefox, or one newer than the ESR, so this is Puppeteer.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { launch } from 'puppeteer-core';
import type { Browser } from 'puppeteer-core';
import { onTestFinished } from 'vitest';

const PORT = process.env.EDDYSCOPE_TEST_PORT ?? '4719';

/** Firefox's own traffic. Without name look-ups, only localhost can be reached. */
const QUIET = {
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'dom.push.connection.enabled': false,
  'toolkit.telemetry.enabled': false,
};

function findFirefox(): string {
  const { env } = process;
  const folders = env.PATH?.split(delimiter) ?? [];
  const path = [
    env.EDDYSCOPE_FIREFOX ?? '',
    ...['firefox-esr', 'firefox'].flatMap((name) => folders.map((folder) => join(folder, name))),
    '/Applications/Firefox.app/Contents/MacOS/firefox',
    join(env.PROGRAMFILES ?? '', 'Mozilla Firefox/firefox.exe'),
  ].find((path) => existsSync(path));
  if (!path) throw new Error('Firefox was not found. Install it, or set EDDYSCOPE_FIREFOX.');
  return path;
}

/** The installed Firefox with an empty profile, until the test ends. */
export async function launchFirefox(preferences: Record<string, unknown>): Promise<Browser> {
  const browser = await launch({
    browser: 'firefox',
    executablePath: findFirefox(),
    defaultViewport: { width: 1280, height: 720 },
    extraPrefsFirefox: { ...QUIET, ...preferences },
  });
  onTestFinished(() => browser.close());
  return browser;
}

/** Serves the last build, until it is stopped or the test ends. */
export async function serveApp(): Promise<{ url: string; stop(): Promise<void> }> {
  const server = spawn(process.execPath, ['dist/cli/eddyscope.mjs', '--port', PORT], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(server, 'exit');
  const stop = async (): Promise<void> => {
    server.kill();
    await ended;
  };
  onTestFinished(stop);
  await Promise.race([once(server.stdout, 'data'), ended]);
  if (server.exitCode !== null) throw new Error('The app could not be served.');
  return { url: `http://localhost:${PORT}/`, stop };
}
