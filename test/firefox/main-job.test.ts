import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { App } from './app';
import { serveApp } from './launch';

/** Of the mirror's loudest face, in the octaves from 16 Hz to 1 kHz: from VTK and SciPy. */
const OCTAVES = [136.543, 140.984, 141.974, 134.343, 124.483, 110.581, 102.074];
const [WIDTH, HEIGHT] = [640, 360];

/** The frames of a picture or a movie as ffmpeg decodes them, in RGB. */
function decode(path: string): Buffer[] {
  const flags = ['-v', 'error', '-xerror', '-i', path, '-f', 'rawvideo', '-pix_fmt', 'rgb24', '-'];
  const bytes = execFileSync('ffmpeg', flags, { maxBuffer: 1e8 });
  const size = 3 * WIDTH * HEIGHT;
  expect(bytes.length % size).toBe(0);
  return Array.from({ length: bytes.length / size }, (_, at) =>
    bytes.subarray(at * size, (at + 1) * size),
  );
}

/** For each pixel left of the colour scale: 1 if it is red, -1 if it is blue, or else 0. */
function signs(frame: Buffer): number[] {
  return Array.from({ length: WIDTH * HEIGHT }, (_, at) => {
    const redness = frame[3 * at] - frame[3 * at + 2];
    return at % WIDTH < 0.8 * WIDTH && Math.abs(redness) > 50 ? Math.sign(redness) : 0;
  });
}

function expectField(frame: Buffer): void {
  const all = signs(frame);
  for (const sign of [1, -1]) expect(all.filter((one) => one === sign).length).toBeGreaterThan(300);
}

async function openMirror(app: App): Promise<void> {
  await app.page.locator('button ::-p-text(Side mirror)').click();
  await expect.poll(() => app.text('aside')).toMatch(/Point 1226 .* Overall 145\.62 dB/);
}

async function openExport(app: App, what: string): Promise<void> {
  await app.command('Export', what);
  await app.type('Width', WIDTH);
  await app.type('Height', HEIGHT);
}

test('the mirror gives its levels, a picture, a movie and a result that is there offline', async () => {
  const server = await serveApp();
  const app = await App.visit(server.url);
  await openMirror(app);
  await expect.poll(() => app.text('body')).toContain('isosurfaces');
  const now = async (): Promise<string | undefined> =>
    /Filtered, now (\S+) Pa/.exec(await app.text('aside'))?.[1];
  await expect.poll(now).toBeDefined();
  await expect.poll(now).not.toBe(await now());
  await app.page.locator('[aria-label^=Pause]').click();

  await app.click('Octave', 'radio');
  await app.type('Band to', 88.39);
  await app.type('Band from', 44.19);
  await expect.poll(() => app.text('aside')).toMatch(/octave 125\.33 dB.*63 Hz octave 141\.97 dB/);

  await openExport(app, 'Picture');
  await app.click('Save picture');
  expectField(decode(await app.downloaded('png'))[0]);

  await openExport(app, 'Movie');
  await app.page.locator('dialog ::-p-text(More settings)').click();
  await app.type('Frame rate', 5);
  await app.type('Duration', 1);
  // Whether Firefox can encode H.264 depends on the system.
  await app.page.locator('select:has([value=webm])').fill('webm');
  await app.click('Save movie');
  const frames = decode(await app.downloaded('webm'));
  expect(frames).toHaveLength(5);
  frames.forEach(expectField);
  const [first, last] = [signs(frames[0]), signs(frames[4])];
  expect(first.filter((sign, at) => sign !== last[at]).length).toBeGreaterThan(1000);

  await app.command('Calculate', 'New calculation');
  await app.click('Run');
  await app.click('Save as…');
  await app.page.locator('[role=menu] ::-p-text(CSV)').click();
  const rows = readFileSync(await app.downloaded('csv'), 'utf8').match(/^1226,.*/gm) ?? [];
  expect(rows.map((row) => Number(row.split(',').at(-1)))).toEqual(
    OCTAVES.map((level) => expect.closeTo(level, 2)),
  );

  await expect.poll(() => app.text('footer')).toContain('Saved');
  await app.page.waitForFunction(() => navigator.serviceWorker.controller);
  await server.stop();
  await app.page.reload();
  await expect.poll(() => app.text('aside')).toContain('p, 63 Hz 141.97 dB');
  expect(app.faults).toEqual([]);
});

test('a private window opens a sample, and shows that it is not saved', async () => {
  const { url } = await serveApp();
  const app = await App.visit(url, { 'browser.privatebrowsing.autostart': true });
  await openMirror(app);
  await expect.poll(() => app.text('footer')).toContain('Not saved');
  expect(app.faults).toEqual([]);
});
