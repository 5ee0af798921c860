import { once } from 'node:events';
import { statSync } from 'node:fs';
import { expect } from 'vitest';
import { cliTest } from './support';
import type { Cli } from './support';

const it = cliTest();

async function serve(cli: Cli, words: string[]) {
  cli.install({ 'app/index.html': '<title>App</title>', 'app/assets/a.js': '1;' });
  const [line] = await once(cli.start(words).stdout, 'data');
  return new URL(/http:\/\/localhost:\d+\//.exec(String(line))![0]);
}

it('serves the app and nothing beside it', async ({ cli }) => {
  const url = await serve(cli, ['--port', '0']);
  expect(await (await fetch(url)).text()).toBe('<title>App</title>');
  const script = await fetch(`${url}assets/a.js`, { headers: { range: 'bytes=1-0' } });
  expect(script.headers.get('content-type')).toBe('text/javascript');
  // A worker takes its policy from the header on its own script.
  expect(script.headers.get('content-security-policy')).toContain("default-src 'self';");
  expect(await script.text()).toBe('1;');
  expect((await fetch(`${url}cli/eddyscope.mjs`)).status).toBe(404);
});

it('moves on from a default port that is taken, but not from one that was asked for', async ({
  cli,
}) => {
  const first = await serve(cli, []);
  const second = await serve(cli, []);
  expect(second.port).not.toBe(first.port);
  const { status, stderr } = await cli.run(['--port', first.port]);
  expect(status).toBe(1);
  expect(stderr).toBe(`error: Port ${first.port} cannot be used: address already in use.\n`);
});

it.skipIf(process.platform === 'win32')('is built as an executable', ({ program }) => {
  expect(statSync(program).mode & 0o111).toBe(0o111);
});
