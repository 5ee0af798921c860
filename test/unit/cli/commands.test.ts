import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { describe, expect, vi } from 'vitest';
import { version } from '../../../package.json';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { gridCase } from '../../support/ensight';
import { near } from '../../support/numbers';
import { csv } from '../../support/pool';
import { cliTest, column, outcome } from './support';

/** 125 Hz and 2 Pa rms, which is 100 dB. */
const tone = (time: number) => 2 * Math.SQRT2 * Math.sin(2 * Math.PI * 125 * time);
const grid = (gain: number) =>
  gridCase({
    frames: 32,
    variables: { p: (x, _, t) => gain * x * tone(t), U: (x, y) => [x, y, 0] },
  });
const within = (folder: string, files: Record<string, string | Uint8Array>) =>
  Object.fromEntries(Object.entries(files).map(([path, data]) => [`${folder}/${path}`, data]));

/** As many lines from a small file as --out-step asks for. */
const RESAMPLE = 'calc mic.csv --function band-pass --bands 100-150 --timing resampled';

const it = cliTest({
  'mic.csv': csv(64, 0.001, { 'p [Pa]': tone }),
  'untimed.txt': Array.from({ length: 64 }, (_, frame) => `${tone(frame / 1000)}\n`).join(''),
  'broken.eddy': Buffer.from('\x89EDDY\r\n\x1a\x01', 'latin1'),
  'contour.txt': '0,0,-1\n2,0,-1\n2,1,-1\n0,1,-1\n',
  ...within('a', grid(1)),
  ...within('b', grid(10)),
  'a/grid/log.csv': csv(8, 1, { residual: (time) => time }),
});

describe.concurrent('info', () => {
  it('describes a lone case file, with its companions and without its neighbours', async ({
    cli,
  }) => {
    const { stdout, stderr, status } = await cli.run('info a/grid/grid.case');
    expect({ stderr, status }).toEqual({ stderr: '', status: 0 });
    expect(JSON.parse(stdout)).toEqual({
      datasets: [
        {
          name: 'grid',
          kind: 'surface',
          points: 12,
          frames: 32,
          startTime: 0,
          timeStep: 0.001,
          variables: [
            { name: 'p', unit: 'Pa', components: 1 },
            { name: 'U', unit: 'm/s', components: 3 },
          ],
          notes: [
            expect.stringContaining('taken as m/s'),
            expect.stringContaining('If it is kinematic, give a density.'),
          ],
        },
      ],
    });
  });

  it('reports a file that cannot be opened beside one that can', async ({ cli }) => {
    const { stdout, stderr } = await cli.run('info broken.eddy untimed.txt');
    expect(JSON.parse(stdout).datasets).toMatchObject([{ kind: 'channels', timeStep: null }]);
    expect(stderr).toMatch(/^warning: broken\.eddy: .*cut short/);
  });

  it('follows links, but not round in circles', async ({ cli }) => {
    mkdirSync(cli.path('links'));
    for (const [name, target] of Object.entries({ run: '../b', self: '.', up: '..', gone: 'no' })) {
      symlinkSync(target, cli.path('links', name));
    }
    const { stdout, stderr } = await cli.run('info links');
    expect(JSON.parse(stdout).datasets).toMatchObject([{ name: 'grid', frames: 32 }]);
    expect(stderr).toMatch(/^warning: links.gone cannot be read: no such file or directory.\n$/);
  });
});

describe.concurrent('calc', () => {
  it('prints a level, and keeps its notes off stdout', async ({ cli }) => {
    const { stdout, stderr } = await cli.run(
      `calc untimed.txt --time-step=1e-3 --function psd --bands 100-150 --value db --width max`,
    );
    expect(stdout).toMatch(/^point,x,y,z,variable,band_low,band_centre,band_high,time,value\n/);
    expect(stdout).toMatch(/\n0,,,,[^,]+,100,122.474487139,150,,100\n$/);
    expect(stderr).toContain('dB re 20 µPa');
    expect(stderr).not.toContain('\r');
  });

  it('keeps apart two paths with one name, and lists them when none is chosen', async ({ cli }) => {
    const both = 'calc a/grid/grid.case b/grid --function std --points 0';
    const refusal = await cli.run(both);
    expect(refusal).toMatchObject({ status: 1, stdout: '' });
    expect(refusal.stderr).toContain('--dataset:\n  a/grid/grid\n  b/grid/grid\n');
    const { stdout } = await cli.run(`${both} --dataset b/grid/grid`);
    expect(column(stdout, 'value')).toEqual(near([10], 5));
  });

  it('takes negative values, and a contour from a file', async ({ cli }) => {
    const mean = 'calc b --function mean --variable U.x';
    const cropped = await cli.run(`${mean} --crop -1,-1,-1,1,2,1`);
    expect(column(cropped.stdout, 'point')).toEqual([0, 4]);
    const swept = await cli.run(
      `${mean} --contour contour.txt --sweep-axis 0,0,1 --sweep-length 2`,
    );
    expect(column(swept.stdout, 'value')).toEqual([0.5, 1.5]);
  });

  it('saves a result that is the input of the next calculation', async ({ cli }) => {
    const saved = await cli.run('calc b --function band-pass --bands 100-150 --out tone.EDDY');
    expect(saved).toMatchObject({ status: 0, stdout: '' });
    const { stdout } = await cli.run('calc tone.EDDY --function std --points 0-3');
    expect(column(stdout, 'value')).toEqual(near([10, 30, 50, 70], 4));
  });

  it('compares a run with a namesake in another folder', async ({ cli }) => {
    const twice = (time: number) => 2 * tone(time);
    cli.write({
      'new/mic.csv': csv(64, 0.001, { p: twice }),
      'mic/mic.csv': csv(64, 0.001, { p: tone }),
    });
    const { stdout } = await cli.run('calc new --function difference --with mic --bands single');
    expect(column(stdout, 'value')[0]).toBeCloseTo(20 * Math.log10(2), 6);
  });

  it('compares a run with itself, given by name', async ({ cli }) => {
    cli.write({ 'own/probe.csv': csv(64, 0.001, { p: (t) => (t < 0.0315 ? 2 : 1) * tone(t) }) });
    const { stdout } = await cli.run(
      'calc own --function difference --with probe --bands single --width 32 --last 31 --other-first 32 --other-last 63',
    );
    expect(column(stdout, 'value')[0]).toBeCloseTo(20 * Math.log10(2), 6);
  });

  it('neither scales nor narrows a reference with the flags that read the source', async ({
    cli,
  }) => {
    cli.write({ 'lift.csv': csv(64, 0.001, { 'lift [N]': (time) => tone(time) / 4 }) });
    const { stdout } = await cli.run(
      'calc mic.csv --function transfer --with lift.csv --bands 100-150 --calibration 10 --read-variables p',
    );
    expect(column(stdout, 'value')[0]).toBeCloseTo(40, 6);
  });

  it('can be run twice into its own input folder', async ({ cli }) => {
    cli.write({
      'twice/mic.csv': csv(64, 0.001, { p: tone }),
      'twice/out.csv': csv(8, 1, { p: tone }),
    });
    await cli.run('calc twice --function std --out twice/out.csv');
    expect(column(readFileSync(cli.path('twice/out.csv'), 'utf8'), 'value')).toEqual([2]);
  });

  it('stores only what the --read flags ask for', async ({ cli }) => {
    const flags = '--read-crop 2,1,0,4,2,0 --read-frames 8-23 --read-variables p';
    const { stdout, stderr } = await cli.run(`calc b --function std ${flags}`);
    expect(column(stdout, 'point')).toEqual([6, 7]);
    expect(column(stdout, 'value')).toEqual(near([50, 70], 4));
    expect(stderr).toMatch(/Not read: U[^]*16 of 32 frames/);
  });

  it('spills to temporary files, and leaves none', async ({ cli }) => {
    mkdirSync(cli.path('scratch'));
    const spilling = (TMPDIR: string) =>
      cli.run('calc b --points 0 --function std', { EDDYSCOPE_MEMORY: '0', TMPDIR });
    const { stdout } = await spilling(cli.path('scratch'));
    expect(column(stdout, 'value')).toEqual(near([10], 5));
    expect(readdirSync(cli.path('scratch'))).toEqual([]);
    expect((await spilling(cli.path('absent'))).stderr).toContain('Set TMPDIR');
  });

  it('ends quietly when its reader has had enough', async ({ cli }) => {
    const child = cli.start(`${RESAMPLE} --out-step 5e-7`);
    const ended = outcome(child);
    await once(child.stdout, 'data');
    child.stdout.destroy();
    const { status, stderr } = await ended;
    expect(status).toBe(0);
    expect(stderr).not.toMatch(/error|EPIPE/i);
  });

  it('leaves an existing file as it was, on failure and on Ctrl-C', async ({ cli }) => {
    cli.write({ 'kept/out.csv': 'precious' });
    const failed = await cli.run('calc mic.csv --function psd --width 999 --out kept/out.csv');
    expect(failed.status).toBe(1);
    expect(readdirSync(cli.path('kept'))).toEqual(['out.csv']);

    const child = cli.start(`${RESAMPLE} --out-step 1e-8 --out kept/out.csv`);
    const ended = outcome(child);
    await vi.waitUntil(() => readdirSync(cli.path('kept')).length > 1, 60_000);
    child.kill('SIGINT');
    expect((await ended).signal).toBe('SIGINT');
    expect(readdirSync(cli.path('kept'))).toEqual(['out.csv']);
    expect(readFileSync(cli.path('kept/out.csv'), 'utf8')).toBe('precious');
  });
});

describe.concurrent('the command line', () => {
  it.for([
    ['clac mic.csv', 'Did you mean calc?'],
    ['info', 'Give a file or folder'],
    ['info absent.csv', '"absent.csv" cannot be read: no such file or directory.'],
    ['info broken.eddy', 'Nothing could be opened.\n  broken.eddy: '],
    ['calc mic.csv', 'Choose a --function from: psd,'],
    ['calc mic.csv --function psd --width 999', '(--width)'],
    ['calc mic.csv --function std --dataset door', 'There is no dataset "door".'],
    ['calc b --function std --contour absent.dat', 'The contour file "absent.dat" cannot be read'],
    // The input is broken too, so these show that it was not read first.
    ['calc broken.eddy --function std --out x.xls', 'ends in .csv, .eddy, .pvd, .case or .wav'],
    ['calc broken.eddy --function std --out absent/x.csv', 'absent/x.csv cannot be written'],
    ['calc broken.eddy --function std --out broken.eddy', 'would overwrite the input'],
  ])('refuses %s with no stack trace', async ([command, message], { cli }) => {
    const { stdout, stderr, status } = await cli.run(command);
    expect({ stdout, status }).toEqual({ stdout: '', status: 1 });
    expect(stderr).toMatch(/^error: /);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  it('writes fields beside their index, and replaces only its own folder', async ({ cli }) => {
    const command = 'calc b/grid --function mean --variable p --out b/grid/m.pvd';
    expect((await cli.run(command)).status).toBe(0);
    // The first run's files now lie in the input folder, and one is left from a longer export.
    cli.write({ 'b/grid/m_pvd/frame-0009.vtu': 'stale' });
    expect((await cli.run(command)).status).toBe(0);
    expect(readdirSync(cli.path('b/grid/m_pvd'))).toEqual(['frame-0000.vtu']);

    cli.write({ 'b/grid/m_pvd/notes.txt': 'mine' });
    expect((await cli.run(command)).stderr).toContain('holds more than the companions');
    expect(readdirSync(cli.path('b/grid/m_pvd'))).toEqual(['frame-0000.vtu', 'notes.txt']);
  });

  it('leaves nothing behind when fields cannot be written', async ({ cli }) => {
    const before = readdirSync(cli.path());
    const { stderr } = await cli.run('calc mic.csv --function std --out mic.case');
    expect(stderr).toContain('has no positions');
    expect(readdirSync(cli.path())).toEqual(before);
  });

  it('gives its version, and help on each function', async ({ cli }) => {
    expect((await cli.run('--version')).stdout).toBe(`${version}\n`);
    expect((await cli.run('--help')).stdout).toContain('eddyscope info PATH...');
    expect((await cli.run('calc --help')).stdout).toContain('\n  band-pass\n');
    const psd = (await cli.run('calc --function psd --help')).stdout;
    expect(psd).toContain('--window hann|hamming|welch|bartlett|taper|flat-top|none');
    expect(psd).toContain('--shell, --no-shell');
    expect((await cli.run('calc --function mean --help')).stdout).not.toContain('--window');
  });
});

describe.skipIf(!hasCorpus).concurrent('on the mirror, against VTK and SciPy', () => {
  const OCTAVES = '--function psd --bands octave --width 128 --value db';

  it.for<[string, number[]]>([
    [`${OCTAVES} --points 1226`, [136.543, 140.984, 141.974, 134.343, 124.483, 110.581, 102.074]],
    [`${OCTAVES} --sampling probe`, [122.857, 124.12, 125.332, 121.534, 110.014, 97.172, 93.839]],
    ['--function band-pass --bands 60-140 --points 1226 --out-last 2', [62.754, 38.991, 11.952]],
  ])('gives %s', async ([flags, expected], { cli }) => {
    const walls = corpusPath('openfoam-mirror/walls/walls.case');
    const { stdout } = await cli.run(['calc', walls, '--density', '1.2', ...flags.split(' ')]);
    expect(column(stdout, 'value')).toEqual(near(expected, 2.8));
  });
});
