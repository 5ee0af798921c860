import { expect } from '@playwright/test';
import { gridCase } from '../support/ensight';
import { test } from './app';

const tone = (frame: number) => (2 * Math.SQRT2 * Math.sin((2 * Math.PI * frame) / 8)).toFixed(6);
const rows = (row: (frame: number) => string) =>
  Array.from({ length: 256 }, (_, frame) => `${row(frame)}\n`).join('');
const table = (name: string) =>
  `time,${name}\n${rows((frame) => `${frame / 1000},${tone(frame)}`)}`;
const plate = gridCase({
  variables: { p: (_x, _y, time) => Number(tone(1000 * time)) },
  frames: 64,
});

test('an unreadable file is named, and the rest still opens', async ({ app, page }) => {
  await app.drop(app.write({ 'notes.bin': Uint8Array.of(0, 159, 146, 150, 0, 1, 2) }));
  await expect(page.getByRole('alert')).toContainText(
    /notes\.bin: This is not a format .* EnSight Gold/,
  );

  const damaged = { ...plate, 'grid/geometry': plate['grid/geometry'].slice(0, 700) };
  await app.drop(app.write({ ...damaged, 'mic.csv': table('p') }));
  await expect(page.getByRole('alert')).toContainText('grid/geometry');
  await expect(app.fact('Overall')).toHaveText('100.00 dB');
  await expect(app.canvas).toHaveCount(0);
});

test('without WebGL2 the 3D view says why, and the numbers still work', async ({ app, page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    Object.assign(HTMLCanvasElement.prototype, {
      getContext(this: HTMLCanvasElement, type: string) {
        return type === 'webgl2' ? null : getContext.call(this, type);
      },
    });
  });
  await app.visit();
  await app.drop(app.write(plate));
  await expect(page.getByRole('alert')).toContainText('needs WebGL2');
  await app.button('Pin the loudest').click();
  await app.typeBand(90, 160);
  await expect(app.fact('90–160 Hz')).toHaveText(['100.00 dB', '100.00 dB']);
});

test('small tables open as what they are', async ({ app, page }) => {
  await test.step('picked probes give the graphs the whole stage', async () => {
    const header = '# Probe 0 (0 0 1)\n# Probe 1 (9 9 9)  # Not Found\n# Time 0 1\n';
    const [folder] = app.write({
      'probes/0/p': header + rows((frame) => `${frame / 1000} ${tone(frame)} -1e300`),
    });
    const chooser = page.waitForEvent('filechooser');
    await app.button('Choose a folder').click();
    await (await chooser).setFiles(folder);
    await expect(app.fact('Overall', 'Mean of all points')).toHaveText('100.00 dB');
    await expect(page.getByRole('group', { name: 'Point 1' })).toContainText('missing');
    await expect(page.getByRole('region', { name: 'Time trace' })).toBeVisible();
  });
  await app.closeProject();

  await test.step('a signal with no times asks for the step, and invents no frequency', async () => {
    await app.drop(app.write({ 'signal.csv': `p\n${rows(tone)}` }));
    await expect(app.fact('Overall')).toHaveText('100.00 dB');
    await expect(page.getByRole('main')).not.toContainText(/\d Hz/);
    await app.type('Time step', 0.0005);
    await expect(app.button(/250.0 Hz\s+100.0 dB tone/)).toBeVisible();

    // An answer is a step of undo, and holds for an export too.
    await app.command('Edit', 'Undo set the time step of signal');
    await expect(page.getByRole('main')).toContainText('The files give no times');
    await app.command('Edit', 'Redo set the time step of signal');
    const saved = await app.downloaded(() => app.command('Export', 'Data as CSV'));
    expect(saved.bytes.toString().split('\n')[3]).toMatch(/,0\.001,2\.82842/);
  });
  await app.closeProject();

  await test.step('a name from a file stays text', async () => {
    const name = '<b>a</b><a href=x>b</a>';
    await app.drop(app.write({ 'names.csv': table(name) }));
    await expect(page.getByRole('region', { name: 'Time trace' }).locator('.ytitle')).toHaveText(
      name,
    );
    await expect(page.locator('main a')).toHaveCount(0);
  });
});

/** Just large enough for a first picture. Every frame is negative on the left, positive on the right. */
function largeCase() {
  const variables = { p: (x: number) => x - 100 };
  const one = gridCase({ variables, cells: [200, 200], frames: 2 });
  return Object.fromEntries(
    Object.entries(gridCase({ variables, frames: 320 })).map(([path, content]) => [
      path,
      path.endsWith('.case') ? content : one[path.replace(/\d{4}/, '0000')],
    ]),
  );
}

/** In the page: lets the first reading task through, and keeps the rest until `release` is called. */
function holdReading() {
  const { postMessage } = MessagePort.prototype;
  const held: (() => void)[] = [];
  let readings = 0;
  MessagePort.prototype.postMessage = function (...sent: [Record<string, never>]) {
    const { argumentList = [] } = sent[0] ?? {};
    const isReading =
      (argumentList as { value?: { name?: string } }[])[0]?.value?.name === 'readPieces';
    if (isReading && readings++ > 0) held.push(() => postMessage.apply(this, sent));
    else postMessage.apply(this, sent);
  };
  const release = () => {
    MessagePort.prototype.postMessage = postMessage;
    for (const send of held) send();
  };
  Object.assign(window, { release });
}

test('an import shows a first picture and can be cancelled, and the next one works', async ({
  app,
  page,
}) => {
  await page.route('**/mirror.zip', () => {});
  await app.button('Side mirror').click();
  await expect(page.getByRole('progressbar')).toBeVisible();
  await app.button('Cancel').click();
  await expect(app.button('Choose a folder')).toBeVisible();

  await page.evaluate(holdReading);
  await app.drop(app.write(largeCase()));
  await expect(page.getByRole('main')).toContainText('One frame of grid.');
  const sides: [number, number][] = [
    [0.35, 0.5],
    [0.6, 0.5],
  ];
  const signs = async () =>
    (await app.redness(sides)).map((red) => Math.sign(Math.trunc(red / 20)));
  await expect.poll(signs).toEqual([-1, 1]);
  await app.button('Cancel').click();
  await page.evaluate('release()');
  await expect(app.button('Choose a folder')).toBeVisible();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await app.drop(app.write({ 'mic.csv': table('p') }));
  await expect(app.fact('Overall')).toHaveText('100.00 dB');
});
