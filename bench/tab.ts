// The same wall in the browser: from the drop to the map, and then exploring it.

import type { Page } from '@playwright/test';
import { formatCount } from '../src/core/model/format-number';
import { withTab } from './browser';
import { frameTime, longestScript, now, probes, settle } from './probes';
import type { Probes } from './probes';
import { withFolder } from './process';
import { requireAgreement, seconds } from './row';
import type { Row } from './row';
import { FRAMES, toneLevel, writeWallCase } from './wall-case';
import { runScript } from './wall-peers';

const TONE_BAND = [445, 561];
/** Third octaves, by the number of steps up from the tone's. The last is the widest that is whole. */
const BAND_STEPS = 5;
const FRAME_STEPS = 30;

/** Seconds from now until the first of some tasks has been answered in full, after a key is pressed. */
async function afterKey(page: Page, key: string, names: string[]): Promise<number> {
  await page.evaluate(
    "addEventListener('keydown', (event) => (probes.pressed = event.timeStamp), { once: true, capture: true })",
  );
  await page.keyboard.press(key);
  const pressed: number = await page.evaluate('probes.pressed');
  let later: Probes['tasks'] = [];
  // A frame is no job, so the page can look settled before it has come.
  while (later.length === 0) {
    await settle(page);
    later = (await probes(page)).tasks.filter(
      ({ name, asked }) => asked >= pressed && names.includes(name),
    );
  }
  const [first] = later.toSorted((a, b) => a.asked - b.asked);
  // Tasks that were dealt before the first was answered are its other shares.
  const shares = later.filter(({ name, asked }) => name === first.name && asked <= first.answered);
  return (Math.max(...shares.map(({ answered }) => answered)) - pressed) / 1000;
}

async function open(page: Page, drop: () => Promise<void>): Promise<number> {
  const dropped = await now(page);
  await drop();
  await page.getByRole('button', { name: /^Read / }).click();
  await page.locator('dt:text-is("Overall") + dd', { hasText: /\d dB/ }).waitFor();
  const taken = ((await now(page)) - dropped) / 1000;

  for (const [end, name] of ['Band from', 'Band to'].entries()) {
    await page.getByRole('textbox', { name }).fill(String(TONE_BAND[end]));
    await page.keyboard.press('Enter');
  }
  await settle(page);
  const level = await page.locator(`dt:text-is("${TONE_BAND.join('–')} Hz") + dd`).innerText();
  requireAgreement(
    'The tone’s level and its closed form',
    Math.abs(parseFloat(level) - toneLevel()),
    0.01,
  );
  await page.locator('canvas').focus();
  return taken;
}

async function explore(page: Page, at: string): Promise<Row[]> {
  const range = (times: number[]): string =>
    [Math.min(...times), Math.max(...times)].map(seconds).join(' to ');
  const [maps, firsts]: number[][] = [[], []];
  for (let step = 0; step < BAND_STEPS; step++) maps.push(await afterKey(page, ']', ['sumBins']));
  await page.keyboard.press('f');
  await settle(page);
  for (let step = 0; step < BAND_STEPS; step++)
    firsts.push(await afterKey(page, '[', ['sumModesOfBlocks', 'frameAt']));

  const frame = await frameTime(page, FRAME_STEPS);
  return [
    { work: `A new third octave ${at}: the map`, ours: range(maps) },
    { work: `A new third octave ${at}: the first frame`, ours: range(firsts) },
    { work: `An animation frame ${at}, median`, ours: seconds(frame) },
  ];
}

/** `compares` runs the script too, and `explores` times bands and frames. */
export function runWall(faces: number, { compares = false, explores = false }): Promise<Row[]> {
  return withFolder(async (folder) => {
    const walls = writeWallCase(folder, faces);
    const script = compares ? await runScript(walls) : undefined;
    const at = `at ${formatCount(faces, 'face')}`;
    return withTab(folder, async ({ page, drop, peakMemory }) => {
      const taken = await open(page, () => drop(walls));
      const longest = await longestScript(page, at);
      const explored = explores ? await explore(page, at) : [];
      const opened: Row = {
        work: `In the browser ${at}, from the drop to the map`,
        ours: `${seconds(taken)}, ${((1e9 * taken) / faces / FRAMES).toFixed(0)} ns a value`,
        peer: script && {
          name: script.name,
          theirs: seconds(script.seconds),
          ratio: script.seconds / taken,
        },
        peakMemory: peakMemory() > 0 ? { ours: peakMemory(), theirs: script?.peak } : undefined,
      };
      return [opened, longest, ...explored];
    });
  });
}
