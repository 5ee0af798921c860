import type { LogEntry } from './log';

interface LogRecord {
  project: string;
  workers: number;
  /** Milliseconds since 1970. */
  opened: number;
  closed: number;
  /** How many earlier entries have given way. */
  dropped: number;
  entries: LogEntry[];
}

/** One line for each entry, whatever its text holds. */
export function logAsText(record: LogRecord): string {
  const { project, workers, opened, closed, dropped, entries } = record;
  const lines = [
    `Project: ${project}`,
    `Workers: ${workers}`,
    `Opened: ${stamp(opened)}`,
    ...(dropped > 0 ? [`Earlier entries dropped: ${dropped}`] : []),
    '',
    ...entries.map(({ time, worker, job, text }) => {
      const thread = worker === null ? 'main' : `worker ${worker}`;
      return [stamp(time), thread.padEnd(8), `job ${job ?? '-'}`.padEnd(8), text].join('  ');
    }),
    '',
    `Closed: ${stamp(closed)}`,
  ];
  return lines.map((line) => `${line.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/gu, spell)}\n`).join('');
}

export function logAsXml(record: LogRecord): string {
  const { project, workers, opened, closed, dropped, entries } = record;
  const head = {
    version: 1,
    project,
    workers,
    opened: stamp(opened),
    closed: stamp(closed),
    dropped,
  };
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<log${attributes(head)}>`,
    ...entries.map(
      ({ time, worker, job, text }) =>
        `  <entry${attributes({ time: stamp(time), worker, job })}>${escape(text)}</entry>`,
    ),
    '</log>\n',
  ].join('\n');
}

function stamp(time: number): string {
  return new Date(time).toISOString();
}

function attributes(values: Record<string, string | number | null>): string {
  return Object.entries(values)
    .map(([name, value]) => (value === null ? '' : ` ${name}="${escape(String(value))}"`))
    .join('');
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Tabs and line ends are references, or a parser would normalise them. */
function escape(text: string): string {
  return text
    .replace(/[&<>"\t\n\r]/g, (sign) => ENTITIES[sign] ?? `&#${sign.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, spell);
}

/** XML 1.0 has no way to hold most control characters, nor UTF-8 a lone surrogate. */
function spell(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
