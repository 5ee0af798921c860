import { execFileSync, execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import type { Page } from '@playwright/test';
import { App } from './app';

let folder: string;
test.beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'eddyscope-test-'));
  writeFileSync(join(folder, 'package.json'), '{}');
});
test.afterEach(() => rmSync(folder, { recursive: true }));

const npm = (words: string) => String(execSync(`npm ${words}`, { cwd: folder, stdio: 'pipe' }));

async function expectWorkingPackage(page: Page) {
  // A square wave of 2 Pa, which is 100 dB.
  const rows = Array.from(
    { length: 64 },
    (_, frame) => `${frame / 1000},${frame % 4 < 2 ? 2 : -2}`,
  );
  writeFileSync(join(folder, 'square.csv'), `time,p\n${rows.join('\n')}\n`);
  const table = npm('exec --offline -- eddyscope calc square.csv --function std');
  expect(Number(table.split(',').at(-1))).toBeCloseTo(2, 6);

  const program = join(folder, 'node_modules/eddyscope/dist/cli/eddyscope.mjs');
  const server = spawn(process.execPath, [program, '--port', '0'], { cwd: folder });
  try {
    const [line] = await once(server.stdout, 'data');
    await page.goto(/http:\S+/.exec(String(line))![0]);
    const app = new App(page, test.info());
    await page.getByRole('heading', { name: 'Eddyscope' }).waitFor();
    await app.drop([join(folder, 'square.csv')]);
    await expect(app.fact('Overall')).toHaveText('100.00 dB');
    // HDF5 is the one library that a worker loads, and here workers are under the policy too.
    await app.drop([resolve('test/fixtures/vtkhdf/moving.vtkhdf')]);
    await expect(app.fact('Frames')).toHaveText('3');
    const sample = await page.request.get(`${page.url()}samples/cylinder.zip`);
    expect((await sample.body()).equals(readFileSync('public/samples/cylinder.zip'))).toBe(true);
  } finally {
    server.kill();
    await once(server, 'close');
  }
}

test('the packed build installs with no network, serves the app and calculates', async ({
  page,
}) => {
  const tarball = npm(`pack --silent --ignore-scripts "${process.cwd()}"`).trim();
  npm(`install --offline --no-audit ${tarball}`);
  await expectWorkingPackage(page);
});

test.describe('from the last commit, with nothing built', () => {
  test.skip(process.env.npm_lifecycle_event !== 'test:install', 'Slow: npm run test:install');
  test.setTimeout(900_000);

  test('the package installs from a git URL', async ({ page }) => {
    npm(`install --no-audit "git+${pathToFileURL(process.cwd())}"`);
    await expectWorkingPackage(page);
  });

  test('a fresh clone can be packed', async ({ page }) => {
    const cwd = join(folder, 'clone');
    execFileSync('git', ['clone', '--quiet', '.', cwd]);
    const tarball = String(execSync('npm pack --silent', { cwd, stdio: 'pipe' })).trim();
    npm(`install --offline --no-audit ./clone/${tarball}`);
    await expectWorkingPackage(page);
  });
});
