// Runs the benchmarks named on the command line, or else all but the largest.

import { cpus, totalmem } from 'node:os';
import { formatBytes } from '../src/core/model/format-number';
import type { Row } from './row';

interface Topic {
  run(): Promise<Row[]>;
}

async function inTab(
  faces: number,
  what: { compares?: boolean; explores?: boolean },
): Promise<Topic> {
  const { runWall } = await import('./tab');
  return { run: () => runWall(faces, what) };
}

const TOPICS: Record<string, () => Promise<Topic>> = {
  welch: () => import('./welch'),
  wall: () => import('./wall'),
  tab: () => inTab(50_000, { compares: true }),
  bands: () => inTab(100_000, { explores: true }),
  huge: () => inTab(500_000, { explores: true }),
  moving: () => import('./moving'),
  'far-field': () => import('./far-field'),
  wav: () => import('./wav'),
  text: () => import('./text'),
  start: () => import('./start'),
};

function line({ work, ours, peer, peakMemory }: Row): string {
  const memory = [peakMemory?.ours, peakMemory?.theirs].flatMap((bytes) =>
    bytes === undefined ? [] : formatBytes(bytes),
  );
  const against = peer ? [`${peer.name}: ${peer.theirs}`, peer.ratio.toPrecision(3)] : ['', ''];
  return `| ${[work, ours, ...against, memory.join(' against ')].join(' | ')} |`;
}

const asked = process.argv.slice(2);
const unknown = asked.find((topic) => !Object.hasOwn(TOPICS, topic));
if (unknown) throw new Error(`Choose from ${Object.keys(TOPICS).join(', ')}, not "${unknown}".`);

// This one needs 30 GB of disk.
const usual = Object.keys(TOPICS).filter((topic) => topic !== 'huge');
const machine = `${cpus().length} × ${cpus()[0]?.model}, ${formatBytes(totalmem())}`;
console.log(`${machine}, ${process.platform} ${process.arch}, Node ${process.version}\n`);
console.log('| Work | Eddyscope | Peer | Ratio | Peak memory |\n| --- | --: | --: | --: | --: |');
for (const topic of asked.length > 0 ? asked : usual) {
  const { run } = await TOPICS[topic]();
  for (const row of await run()) console.log(line(row));
}
