import { expect } from '@playwright/test';
import type { Page } from '@playwright/test';
import { unzipSync } from 'fflate';
import { gridCase } from '../support/ensight';
import { expectNumber, test } from './app';
import type { App } from './app';

test.use({ viewport: { width: 1200, height: 720 } });

/** 100 dB at 125 Hz, with a wavelength of 2 m: at time 0 positive for x below 1 and negative beyond. */
const wave = (x: number, time: number) =>
  2 * Math.SQRT2 * Math.sin(Math.PI * x - 2 * Math.PI * 125 * time);

/** A box of 2 by 1 by 0.5 m as a VTK series, holding the wave and a solid rotation at 3 rad/s. */
function box() {
  const nodes = Array.from({ length: 21 * 5 * 3 }, (_, at) => [
    (at % 21) / 10,
    (Math.floor(at / 21) % 5) / 4,
  ]);
  const frame = (time: number) => [
    '# vtk DataFile Version 3.0\nbox\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 21 5 3\nORIGIN 0 0 0\nSPACING 0.1 0.25 0.25',
    `POINT_DATA ${nodes.length}\nSCALARS p float\nLOOKUP_TABLE default`,
    ...nodes.map(([x]) => wave(x, time)),
    'VECTORS U float',
    ...nodes.map(([x, y]) => `${-3 * y} ${3 * x} 0`),
    '',
  ];
  const times = Array.from({ length: 32 }, (_, step) => step / 1000);
  return Object.fromEntries(
    times.map((time) => [`box/box_${time.toFixed(3)}.vtk`, frame(time).join('\n')]),
  );
}

const LEFT: [number, number] = [0.38, 0.5];
const RIGHT: [number, number] = [0.62, 0.5];

/** 1 where the picture is red, -1 where it is blue, and 0 where it is neither. */
async function expectSigns(app: App, places: [number, number][], signs: number[]) {
  const sign = (redness: number) => (Math.abs(redness) < 25 ? 0 : Math.sign(redness));
  await expect.poll(async () => (await app.redness(places)).map(sign)).toEqual(signs);
}

const seek = (page: Page, frame: number) =>
  page.getByRole('slider', { name: 'Time' }).fill(String(frame));

async function exportAs(app: App, item: string) {
  await app.button('Export').click();
  await app.page.getByRole('menuitem', { name: item }).click();
}

test('a cut, isosurfaces and a rendering each show the wave, and move with it', async ({
  app,
  page,
}) => {
  await app.drop(app.write(box()));
  await app.button('It is Pa').click();
  await app.choose('Filtered');
  await app.choose('3D view');
  await app.choose('Parallel');
  await app.choose('Off');
  await app.button('Top view').click();

  const travels = async () => {
    await expectSigns(app, [LEFT, RIGHT], [1, -1]);
    await seek(page, 4);
    await expectSigns(app, [LEFT, RIGHT], [-1, 1]);
    await seek(page, 0);
  };
  await travels();

  await app.button('Clip the scene').click();
  await page.getByRole('group', { name: 'Clip' }).getByRole('radio', { name: 'x' }).check();
  await expectSigns(app, [LEFT, RIGHT], [0, -1]);
  await app.button('Remove clip').click();

  await app.type('Position', 0.6);
  await expectSigns(app, [LEFT, RIGHT], [0, 0]);
  await app.button('Remove cut 1').click();

  await page.getByLabel('Volume rendering').check();
  await travels();
  await page.getByLabel('Volume rendering').uncheck();

  // The sheets of a plane wave stand edge on to the top view, so they are seen from behind instead.
  await page.getByLabel('Isosurfaces').check();
  await expect(page.getByText('isosurfaces at ±1.4 Pa')).toBeVisible();
  await app.button('Rear view').click();
  await expectSigns(app, [[0.5, 0.5]], [-1]);
  await seek(page, 4);
  await expectSigns(app, [[0.5, 0.5]], [1]);
});

test('a velocity gives arrows, vorticity and Q, and bands and views lie side by side', async ({
  app,
  page,
}) => {
  await app.drop(app.write(box()));
  await app.button('It is Pa').click();
  await app.choose('3D view');
  await app.choose('Bands');
  const viewer = page.getByRole('region', { name: '3D view' });
  await expect(viewer.getByText(/^[\d.]+ Hz$/)).toHaveText([
    '31.5 Hz',
    '63 Hz',
    '125 Hz',
    '250 Hz',
    '500 Hz',
  ]);
  await app.choose('Four');
  await expect(viewer.getByText(/, along [xyz]$/)).toHaveCount(3);
  await app.choose('One');

  await app.choose('Raw');
  await expectSigns(app, [LEFT, RIGHT], [1, -1]);
  const plain = await app.canvas.screenshot({ style: ':has(> canvas) ~ * { display: none }' });
  await page.getByLabel('Arrows', { exact: true }).selectOption('U');
  await expect
    .poll(async () =>
      (await app.canvas.screenshot({ style: ':has(> canvas) ~ * { display: none }' })).equals(
        plain,
      ),
    )
    .toBe(false);

  await page.getByLabel('Variable', { exact: true }).selectOption('Vorticity and Q from U…');
  await app.choose('Inspect');
  await app.type('Pin a point by its number', 157);
  await expectNumber(app.fact('Now'), 9, 1e-3);
  await page.getByLabel('Variable', { exact: true }).selectOption('vorticity.z');
  await expectNumber(app.fact('Now'), 6, 1e-3);
});

test('a second dataset follows the clock, and moving geometry plays', async ({ app, page }) => {
  const still = gridCase({
    name: 'floor',
    variables: { p: (x, _, time) => wave(x, time) },
    cells: [20, 4],
    size: [2, 1],
    frames: 32,
  });
  // At twice the frame rate, and sliding from the left half of the floor to the right.
  const slider = gridCase({
    name: 'slider',
    variables: { p: (_x, _y, time) => -wave(0.5, time) },
    cells: [2, 2],
    size: [1, 1],
    frames: 64,
    timeStep: 0.0005,
    move: (x, y, time) => [x + Math.min(1, 125 * time), y, 0.01],
  });
  await app.drop(app.write({ ...still, ...slider }));
  await app.button('It is Pa').click();
  await app.choose('Filtered');
  await expectSigns(app, [LEFT, RIGHT], [1, -1]);
  await app.choose('3D view');
  await page.getByRole('checkbox', { name: 'slider' }).check();
  await expectSigns(app, [LEFT, RIGHT], [-1, -1]);
  await seek(page, 12);
  await expectSigns(app, [LEFT, RIGHT], [-1, 1]);
  await seek(page, 8);
  await expectSigns(app, [LEFT, RIGHT], [1, -1]);
  await page
    .getByRole('group', { name: 'Look of floor' })
    .getByRole('radio', { name: 'Off' })
    .check();
  await expectSigns(app, [LEFT, RIGHT], [0, -1]);
});

test('a result and its source show the same band, whichever is on the stage', async ({
  app,
  page,
}) => {
  const variables = { p: (x: number, _: number, time: number) => wave(x, time) };
  await app.drop(app.write(gridCase({ name: 'floor', variables, size: [2, 1], frames: 64 })));
  await app.button('It is Pa').click();
  await app.command('Calculate', 'New calculation…');
  await page.getByLabel('Bands').selectOption('List in Hz…');
  await page.getByLabel('Bands, typed').fill('88-177,177-354');
  await page.getByRole('form').getByRole('button', { name: 'Run' }).click();
  const viewer = page.getByRole('region', { name: '3D view' });
  await expect(viewer.getByRole('heading')).toHaveText('p, 88–177 Hz');
  await app.choose('3D view');
  await page.getByRole('checkbox', { name: 'floor' }).check();

  await app.node('floor').click({ position: { x: 60, y: 12 } });
  await expect(viewer.getByRole('heading')).toHaveText('Level of p, 88–177 Hz');
  await app.typeBand(200, 300);
  await expect(viewer).toContainText(': p, 177–354 Hz');
  await app.choose('Bands');
  await expect(viewer).toContainText(': nothing in 16 Hz, 31.5 Hz, 63 Hz, 500 Hz');
});

test('the view is saved as a zip of frames, and the field for ParaView', async ({ app, page }) => {
  await app.drop(app.write(box()));
  await app.choose('Filtered');
  await expect(page.getByLabel('Top of the colour scale')).toHaveValue('2.8');

  await exportAs(app, 'Movie…');
  await app.type('Width', 480);
  await app.type('Height', 320);
  await page.getByText('More settings').click();
  await app.type('Frame rate', 5);
  await app.type('Duration', 1);
  await page.getByLabel('Format').selectOption('zip');
  const { bytes } = await app.downloaded(() => app.button('Save movie').click());
  const frames = Object.values(unzipSync(bytes));
  expect(new Set(frames.map((frame) => Buffer.from(frame).toString('base64'))).size).toBe(5);

  const archive = await app.downloaded(() => exportAs(app, 'Data as VTK'));
  await app.closeProject();
  await app.drop([archive.path]);
  await expect(app.fact('Frames')).toHaveText('32');
  await expect(app.fact('Overall')).toHaveText('100.00 dB');
});

test('opening and closing a dataset twenty times leaves GPU objects and memory level', async ({
  app,
  page,
}) => {
  test.slow();
  await page.setViewportSize({ width: 1200, height: 400 });
  await page.addInitScript(() => {
    const contexts: WeakRef<WebGL2RenderingContext>[] = [];
    const { createBuffer } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.createBuffer = function () {
      if (!contexts.some((known) => known.deref() === this)) contexts.push(new WeakRef(this));
      return createBuffer.call(this);
    };
    // A context that has been given up holds nothing on the GPU.
    Object.assign(window, {
      liveContexts: () =>
        contexts.filter((known) => known.deref()?.isContextLost() === false).length,
    });
  });
  await app.visit();
  const session = await page.context().newCDPSession(page);
  const paths = app.write(
    gridCase({ variables: { p: (x, _, time) => wave(x, time) }, cells: [100, 100], frames: 4 }),
  );
  const liveContexts = () => page.evaluate('liveContexts()');

  const used: number[] = [];
  for (let round = 1; round <= 20; round++) {
    await app.drop(paths);
    await expect.poll(liveContexts, { intervals: [50] }).toBe(1);
    await app.onNode('grid', 'Remove');
    await expect.poll(liveContexts, { intervals: [50] }).toBe(0);
    if (round % 10 !== 0) continue;
    await session.send('HeapProfiler.collectGarbage');
    const heap = await session.send('Runtime.getHeapUsage');
    used.push(heap.usedSize + heap.backingStorageSize);
  }
  // One leaked copy of this mesh and its triangles is over 1 MB, so ten would be over 10 MB.
  expect(used[1] - used[0]).toBeLessThan(4e6);
});
