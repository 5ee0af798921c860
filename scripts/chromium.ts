import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';
import type { LaunchOptions } from '@playwright/test';

/** The headless shell comes first: with no window to set up, it opens a page several times sooner. */
const COMMANDS = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];
const WINDOWS_ROOTS = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'];

/** An installed Chrome or Chromium: the one EDDYSCOPE_BROWSER names, the system's, or Playwright's. */
export function findChromium(): string | undefined {
  const { env } = process;
  const folders = env.PATH?.split(delimiter) ?? [];
  return [
    env.EDDYSCOPE_BROWSER ?? '',
    ...COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command))),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...WINDOWS_ROOTS.map((root) => join(env[root] ?? '', 'Google/Chrome/Application/chrome.exe')),
    chromium.executablePath(),
  ].find((path) => existsSync(path));
}

export function launchOptions(flags: string[] = []): LaunchOptions {
  // Software rendering, so that WebGL2 works on a machine with no graphics card.
  return { executablePath: findChromium(), args: ['--enable-unsafe-swiftshader', ...flags] };
}
