// What outFoamX.input asks for.

import type { Vector } from '../../geometry/vector';
import { fileError } from '../../model/input-error';
import type { Note } from '../../model/note';
import { parseSpelledNumber } from '../../model/spelled-number';
import { resolvePath } from '../references';
import { parseNamelist } from './namelist';
import type { Namelist } from './namelist';

export interface NamedSurface {
  mesh: string;
  data: string;
  processors: number;
  radiates: boolean;
}

export interface Listener {
  name: string;
  position: Vector;
  step: number;
  soundSpeed: number;
}

export interface Transducer {
  name: string;
  contourPath: string;
  /** Those that need neither the contour nor the times of the frames. */
  settings: Record<string, string>;
  start: number;
  end: number;
  step: number;
  averages: boolean;
}

export interface Input {
  path: string;
  surfaces: NamedSurface[];
  listeners: Listener[];
  transducers: Transducer[];
  notes: Note[];
}

/** The values of one index of a group. */
interface Entry {
  index: number;
  text(key: string): string | undefined;
  number(key: string, fallback: number): number;
  isOn(key: string, fallback: boolean): boolean;
}

/** An entry exists if one of the `telling` keys has a value: the others may be filled in for all. */
function entries(namelist: Namelist, group: string, telling: RegExp, path: string): Entry[] {
  const keys = namelist.get(group) ?? new Map<string, never>();
  const indices = [...keys].flatMap(([key, list]) =>
    telling.test(key) ? [...list.keys()].filter((index) => list.get(index)?.text) : [],
  );
  return [...new Set(indices)]
    .sort((a, b) => a - b)
    .map((index) => {
      function read<T>(
        key: string,
        wanted: string,
        parse: (text: string) => T | undefined,
      ): T | undefined {
        const value = keys.get(key.toLowerCase())?.get(index);
        const parsed = value && parse(value.text);
        if (!value || parsed !== undefined) return parsed;
        const cause = `${key}(${index}) is "${value.text.slice(0, 30)}".`;
        throw fileError(path, cause, `Give ${wanted}.`, `line ${value.line}`);
      }
      return {
        index,
        text: (key) => read(key, 'a text', (text) => text) || undefined,
        number: (key, fallback) => read(key, 'a number', parseReal) ?? fallback,
        isOn: (key, fallback) => read(key, 'On or Off', parseSwitch) ?? fallback,
      };
    });
}

function parseReal(text: string): number | undefined {
  const value = parseSpelledNumber(text.replace(/\.(?=[de])/i, '.0'), '.');
  return Number.isFinite(value) ? value : undefined;
}

function parseSwitch(text: string): boolean | undefined {
  if (/^(on|yes|1|\.?t(rue)?\.?)$/i.test(text)) return true;
  return /^(off|no|0|\.?f(alse)?\.?)$/i.test(text) ? false : undefined;
}

function triple(entry: Entry, key: string, fallback: Vector): Vector {
  return [...'XYZ'].map((axis, at) => entry.number(key + axis, fallback[at])) as Vector;
}

function transducerOf(entry: Entry, path: string): Transducer {
  const isShell = !entry.isOn('TransInsideOnly', false);
  const settings = {
    sweepAxis: triple(entry, 'TransCenterDir', [0, 1, 0]),
    sweepLength: entry.number('TransLength', 0.2),
    sweepFactor: entry.number('TransFactor', 1),
    shell: isShell,
    ...(isShell && {
      startDisc: entry.isOn('TransLeftDiscActive', true),
      endDisc: entry.isOn('TransRightDiscActive', true),
    }),
    spacing: triple(entry, 'TransStep', [0, 0, 0]),
    derivative: entry.isOn('TransdPdtOut', false),
  };
  return {
    name: entry.text('TransName') ?? `Transducer ${entry.index}`,
    contourPath: resolvePath(path, entry.text('TransContourFile') ?? ''),
    settings: Object.fromEntries(Object.entries(settings).map(([key, value]) => [key, `${value}`])),
    start: entry.number('TransTimeStart', -Infinity),
    end: entry.number('TransTimeEnd', Infinity),
    step: entry.number('TransDTimeOut', 0),
    averages: entry.isOn('TransAverage', true),
  };
}

export function parseInput(text: string, path: string): Input {
  const namelist = parseNamelist(text, path);
  const notes: Note[] = [];
  const surfaces = entries(namelist, 'readfile', /^readfile(mesh|out)$/, path).map((entry) => {
    const [mesh, data] = [entry.text('ReadFileMesh') ?? '', entry.text('ReadFileOut')];
    return {
      mesh: resolvePath(path, mesh || `${data}Mesh`),
      data: resolvePath(path, data ?? mesh.replace(/mesh$/i, '')),
      processors: entry.number('nump', 1),
      radiates: entry.isOn('CalcAcoustics', true),
    };
  });
  const listeners = entries(namelist, 'listeners', /^listener(name|location)/, path).map(
    (entry) => {
      const name = entry.text('ListenerName') ?? `Listener ${entry.index}`;
      const unset = [...'XYZ'].filter((axis) => !entry.text(`ListenerLocation${axis}`));
      if (unset.length > 0) {
        const text = `${path} gives ${name} no ListenerLocation${unset.join('/')}, so 0 is taken.`;
        notes.push({ kind: 'assumed', text });
      }
      return {
        name,
        position: triple(entry, 'ListenerLocation', [0, 0, 0]),
        step: entry.number('ListenerDtOut', 0.02),
        soundSpeed: entry.number('ListenerSound', 340),
      };
    },
  );
  const transducers = entries(namelist, 'transducersurface', /^trans(name|contourfile)$/, path).map(
    (entry) => transducerOf(entry, path),
  );
  return { path, surfaces, listeners, transducers, notes };
}
