import { existsSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect } from 'vitest';
import { cosine, expectClose, level } from '../../support/calculate';
import { gridCase } from '../../support/ensight';
import { csv } from '../../support/pool';
import { cliTest, column, outcome } from './support';
import type { Cli } from './support';

const it = cliTest();

type Node = Record<string, unknown>;

const calculation = (name: string, fn: string, settings = {}, ...children: Node[]): Node => {
  return { kind: 'calculation', name, function: fn, settings, children };
};
const exported = (name: string, format = 'csv'): Node => ({ kind: 'export', name, format });
const rms = calculation('rms', 'std', {}, exported('table'));
const project = (...measurements: Node[]) =>
  JSON.stringify({ format: 'eddyscope-project', version: 1, name: 'study', measurements });

/** Tones at 125 Hz and, of 1 Pa, at 375 Hz. */
const mic = (amplitude: number) =>
  csv(512, 1e-3, { 'p [Pa]': (time) => amplitude * cosine(125, time) + cosine(375, time) });
const rmsOf = (amplitude: number) => Math.sqrt((amplitude ** 2 + 1) / 2);

const text = (cli: Cli, path: string) => readFileSync(cli.path(path), 'utf8');
const values = (cli: Cli, path: string) => column(text(cli, path), 'value');
const filesIn = (cli: Cli, folder: string) =>
  (readdirSync(cli.path(folder), { recursive: true }) as string[])
    .filter((name) => statSync(cli.path(folder, name)).isFile())
    .map((name) => name.replaceAll('\\', '/'))
    .sort();

/** With the names of the nodes that got each status. */
async function run(cli: Cli, command: string) {
  const result = await cli.run(`run ${command}`);
  const named = (status: string) =>
    [...result.stderr.matchAll(new RegExp(`^${status}: (.*?)(?: -> .*|: .*)?$`, 'gm'))].map(
      ([, name]) => name,
    );
  const [made, read, failed, skipped] = ['made', 'read', 'failed', 'skipped'].map(named);
  return { ...result, made, read, failed, skipped };
}

describe('run', () => {
  it('makes a source and what takes it, as calc does', async ({ cli }) => {
    const planes = (gap: number) => ({
      enclosure: 'planes',
      gap,
      planeWidth: 4,
      panels: 2,
      periods: 1,
    });
    const heard = calculation(
      'heard',
      'far-field',
      { with: 'outer', observers: '0,30,0' },
      exported('table'),
    );
    const study = project(calculation('inner', 'test-source', planes(2), heard), {
      id: 'outer',
      ...calculation('outer', 'test-source', planes(4)),
    });
    cli.write({ 'sources/study.eddyproj': study });
    const first = await run(cli, 'sources/study.eddyproj');
    expect(first.made).toEqual(['inner', 'outer', 'inner / heard', 'inner / heard / table']);

    const calc = 'calc sources/study.results/inner.eddy --function far-field --observers 0,30,0';
    const [both, twice] = await Promise.all(
      ['outer', 'inner'].map((name) =>
        cli.run(`${calc} --with sources/study.results/${name}.eddy`),
      ),
    );
    expectClose(
      column(both.stdout, 'value'),
      values(cli, 'sources/study.results/inner/heard/table.csv'),
      1e-7,
    );
    expect(twice.stderr).toMatch(/inner.eddy would be taken twice/);
  });

  it('makes a chain of results, and after that only what has changed', async ({ cli }) => {
    const study = (width: number, name = 'low') =>
      project(
        {
          name: 'a',
          paths: ['a*.csv'],
          corrections: { calibrations: [{ variable: 'p', factor: 10, unit: 'Pa' }] },
          children: [
            { kind: 'view', name: 'picture', view: {} },
            {
              id: 'low',
              ...calculation(
                name,
                'band-pass',
                { bands: '100-150' },
                {
                  id: 'level',
                  ...calculation(
                    'level',
                    'psd',
                    { width, bands: 'single', value: 'db' },
                    { id: 'table', ...exported('table') },
                  ),
                },
              ),
            },
          ],
        },
        { name: 'b', paths: ['b.csv'], children: [rms] },
      );
    cli.write({ 'chain/s.txt': study(128), 'chain/a1.csv': mic(2), 'chain/b.csv': mic(3) });
    expect(await run(cli, 'chain/s.txt')).toMatchObject({
      status: 0,
      stdout: '',
      read: ['a', 'b'],
    });
    expect(filesIn(cli, 'chain/s.results')).toEqual([
      'a/low.eddy',
      'a/low/level.eddy',
      'a/low/level/table.csv',
      'b/rms.eddy',
      'b/rms/table.csv',
      'outputs.json',
    ]);
    expectClose(values(cli, 'chain/s.results/a/low/level/table.csv'), [level(20 ** 2 / 2)], 1e-5);
    expectClose(values(cli, 'chain/s.results/b/rms/table.csv'), [rmsOf(3)]);
    expect(text(cli, 'chain/s.results/b/rms/table.csv')).toBe(
      (await cli.run('calc chain/b.csv --function std')).stdout,
    );

    const listing = text(cli, 'chain/s.results/outputs.json');
    expect(await run(cli, 'chain/s.txt')).toMatchObject({ status: 0, read: [], made: [] });
    expect(text(cli, 'chain/s.results/outputs.json')).toBe(listing);

    cli.write({ 'chain/s.txt': study(64), 'chain/b.csv': mic(4) });
    expect(await run(cli, 'chain/s.txt')).toMatchObject({
      read: ['b'],
      made: ['a / low / level', 'a / low / level / table', 'b / rms', 'b / rms / table'],
    });
    expectClose(values(cli, 'chain/s.results/a/low/level/table.csv'), [level(20 ** 2 / 2)], 1e-5);
    expectClose(values(cli, 'chain/s.results/b/rms/table.csv'), [rmsOf(4)]);

    cli.write({ 'chain/s.txt': study(64, 'tone'), 'chain/s.results/b/rms.eddy': 'cut short' });
    expect(await run(cli, 'chain/s.txt')).toMatchObject({ status: 0, made: ['b / rms'] });
    expect(readdirSync(cli.path('chain/s.results/a')).sort()).toEqual(['tone', 'tone.eddy']);
    expect((await run(cli, 'chain/s.txt --force')).made).toHaveLength(5);
  });

  it('exports with the density and time step that the project gives', async ({ cli }) => {
    cli.write({
      'sea.eddyproj': readFileSync('test/fixtures/project/version-3.eddyproj'),
      'probe.csv': 'p,T [K]\n1.5,280\n-2.5,281\n0.5,283\n4.5,282\n',
    });
    await run(cli, 'sea.eddyproj');
    const table = text(cli, 'sea.results/probe/table.csv');
    expect(column(table, 'value')).toEqual([1500, -2500, 500, 4500, 280, 281, 283, 282]);
    expect(column(table, 'time').slice(0, 4)).toEqual([0, 0.25, 0.5, 0.75]);

    cli.write({ 'timed/probe.csv': csv(4, 0.5, { p: (time) => time }) });
    expect((await run(cli, 'sea.eddyproj --case timed')).stderr).toContain('0.25 s was given for');
    expect(column(text(cli, 'timed/sea.results/probe/table.csv'), 'time')).toEqual([
      0, 0.5, 1, 1.5,
    ]);
  });

  it('finds its files from inside the case, and in another', async ({ cli }) => {
    const measurement = (name: string, path: string) => ({ name, paths: [path], children: [rms] });
    cli.write({
      'A/s.eddyproj': project(measurement('m', 'A/post/mic.csv')),
      'A/two.eddyproj': project(
        measurement('m', 'A/post/mic.csv'),
        measurement('n', 'B/post/mic.csv'),
      ),
      'A/up.eddyproj': project(measurement('m', '../A/post')),
      'A/post/mic.csv': mic(2),
      'B/post/mic.csv': mic(5),
    });
    const [inside, two] = await Promise.all(
      ['A/s.eddyproj', 'A/two.eddyproj', 'A/s.eddyproj --case B'].map((command) =>
        run(cli, command),
      ),
    );
    // Afterwards, since it writes where the last one reads.
    await run(cli, 'A/up.eddyproj --case B --results B/post');
    expect(inside.stderr).toContain('A/post/mic.csv is taken to be post/mic.csv');
    expect(two).toMatchObject({ status: 1, failed: ['m', 'n'], made: [] });
    expectClose(values(cli, 'A/s.results/m/rms/table.csv'), [rmsOf(2)]);
    for (const folder of ['B/s.results', 'B/post'])
      expectClose(values(cli, `${folder}/m/rms/table.csv`), [rmsOf(5)]);
    // Its results now lie among its inputs, and must not be taken for more of them.
    expect(await run(cli, 'A/up.eddyproj --case B --results B/post')).toMatchObject({
      status: 0,
      made: [],
    });
  });

  it('goes on past a failure, touches nothing that is not its own, and carries on later', async ({
    cli,
  }) => {
    const children = [
      calculation('bad', 'psd', { window: 'round' }, exported('table')),
      calculation(
        '../../up',
        'std',
        {},
        exported('NUL'),
        exported('nul'),
        exported('mine'),
        exported('odd', '../x'),
      ),
      { ...rms, name: 'linked' },
    ];
    cli.write({
      'fail/s.eddyproj': project(
        { name: 'gone', paths: ['gone.csv'], children: [rms] },
        { name: '..', paths: ['m.csv'], children },
      ),
      'fail/m.csv': mic(2),
      'fail/s.results/unnamed/_.._up/mine.csv': 'my own work',
      'fail/outside/keep': '',
    });
    symlinkSync(cli.path('fail/outside'), cli.path('fail/s.results/unnamed/linked'), 'junction');
    expect(await run(cli, 'fail/s.eddyproj')).toMatchObject({
      status: 1,
      failed: [
        'gone',
        '.. / bad',
        '.. / ../../up / mine',
        '.. / ../../up / odd',
        '.. / linked / table',
      ],
      skipped: ['gone / rms', 'gone / rms / table', '.. / bad / table'],
    });
    expect(text(cli, 'fail/s.results/unnamed/_.._up/mine.csv')).toBe('my own work');
    expect(filesIn(cli, 'fail/s.results/unnamed/_.._up')).toEqual([
      'NUL_.csv',
      'mine.csv',
      'nul_ 2.csv',
    ]);
    expect(filesIn(cli, 'fail/outside')).toEqual(['keep']);

    cli.write({ 'fail/gone.csv': mic(1) });
    expect((await run(cli, 'fail/s.eddyproj')).made).toEqual(['gone / rms', 'gone / rms / table']);
    cli.write({
      'fail/s.results/outputs.json': text(cli, 'fail/s.results/outputs.json').replace(
        'unnamed/',
        '../',
      ),
    });
    expect(await run(cli, 'fail/s.eddyproj')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: .*outputs.json: .* damaged/),
    });
  });

  it('leaves no half file when it is stopped, and replaces exports of many files', async ({
    cli,
  }) => {
    const flow = gridCase({ variables: { p: (x, _, t) => x * t }, frames: 30, timeStep: 1 });
    const tables = Array.from({ length: 30 }, (_, at) => exported(`t${at}`));
    cli.write({
      ...Object.fromEntries(
        Object.entries(flow).map(([name, file]) => [`stop/flow/${name}`, file]),
      ),
      'stop/flow/s.eddyproj': project({
        name: 'm',
        paths: ['flow'],
        children: [exported('field', 'pvd'), ...tables],
      }),
    });
    const child = cli.start('run stop/flow/s.eddyproj');
    const ended = outcome(child);
    let said = '';
    await new Promise<void>((heard) =>
      child.stderr.on('data', (text) => (said += text).includes('made: m / t1 ') && heard()),
    );
    child.kill('SIGTERM');
    await ended;
    expect(filesIn(cli, 'stop/flow/s.results').filter((name) => name.includes('.part'))).toEqual(
      [],
    );

    rmSync(cli.path('stop/flow/s.results/m/field.pvd'));
    const { status, made } = await run(cli, 'stop/flow/s.eddyproj');
    expect([status, made[0], made.includes('m / t0')]).toEqual([0, 'm / field', false]);
    expect(
      new Set(tables.map(({ name }) => text(cli, `stop/flow/s.results/m/${name}.csv`))).size,
    ).toBe(1);
    expect(filesIn(cli, 'stop/flow/s.results/m/field_pvd')).toHaveLength(30);
  });

  it('runs a bundle, whose measurement stands in for its files', async ({ cli }) => {
    const files = unzipSync(readFileSync('test/fixtures/bundle/mic-v1.zip'));
    const study = JSON.parse(Buffer.from(files['Süd.eddyproj']).toString());
    study.measurements[0].children[0].children = [exported('table')];
    study.measurements[0].children.push(calculation('power', 'variance', {}, exported('table')));
    const edited = { ...files, 'Süd.eddyproj': strToU8(JSON.stringify(study)) };
    const { 'Süd.results/mic.eddy': measurement, ...lean } = edited as typeof files;
    cli.write({
      'zip/sent.zip': zipSync({ ...lean, 'Süd.results/mic.eddy': measurement }),
      'zip/case.zip': zipSync({
        'top/Süd.eddyproj': edited['Süd.eddyproj'],
        'top/mic.csv': strToU8(mic(3)),
      }),
      'zip/empty/log': '',
      ...Object.fromEntries(Object.entries(lean).map(([name, file]) => [`lean/${name}`, file])),
    });
    const [sent, , other, unpacked] = await Promise.all(
      ['zip/sent.zip', 'zip/case.zip', 'zip/sent.zip --case zip/empty', 'lean/Süd.eddyproj'].map(
        (command) => run(cli, command),
      ),
    );
    expect(sent).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('mic.eddy stands in'),
    });
    expectClose(values(cli, 'zip/sent.results/mic/power/table.csv'), [2]);
    expect(existsSync(cli.path('zip/sent.results/mic.eddy'))).toBe(false);
    expectClose(values(cli, 'zip/case.results/mic/rms/table.csv'), [rmsOf(3)]);
    expect(other).toMatchObject({ status: 1, made: [] });
    expect(unpacked).toMatchObject({ failed: ['mic'], made: ['mic / rms / table'] });
    expectClose(values(cli, 'lean/Süd.results/mic/rms/table.csv'), [Math.SQRT2]);
  });

  it('explains itself, and refuses what is not a project', async ({ cli }) => {
    cli.write({
      'new.eddyproj': project().replace('"version":1', '"version":9'),
      'p.eddyproj': project(),
    });
    const [help, ...refused] = await Promise.all(
      ['--help', 'absent', 'new.eddyproj', 'p.eddyproj --case nowhere'].map((command) =>
        run(cli, command),
      ),
    );
    expect(help).toMatchObject({ status: 0, stdout: expect.stringContaining('--results DIR') });
    expect(refused).toMatchObject(
      [/no such file/, /version 9/, /no folder "nowhere"/].map((reason) => ({
        status: 1,
        stderr: expect.stringMatching(reason),
      })),
    );
  });
});
