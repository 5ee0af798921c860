import { isUnit, toSI } from '../../model/units';
import { namesScaledTime } from './scaled-time';

/** A column's heading, taken apart. */
export interface Label {
  name: string;
  unit: string;
  /** Whether the heading says outright that there is no unit, as in "time [-]". */
  isUnitless?: boolean;
}

/** Patterns for a name in lower case, with everything but its letters and digits taken out. */
const MEANINGS = {
  simulatedTime: /^(flow|cur|current|physical|solution|simulation|sim)time$/,
  time: /^(t|times?|(rel|relative|sample|test|elapsed)time|elapsed|zeit|messzeit|temps|tiempo|tempo|tijd|tid|czas|čas|aika|idő|zaman|время|时间|時間|時刻|시간)$/,
  seconds: /^(m?s|m?secs?|(milli|micro)?seconds)$/,
  date: /^(timestamp|datetime|date|datum|zeitstempel|uhrzeit|epoch|unixtime)$/,
  wallClock: /wall(clock|time)|cpu|clocktime|exec(ution)?time|solver.*time|timeperiter/,
  step: /^(timestep|timeiter|steps?|zeitschritt|schritt|nt|cycle)(no|number)?$/,
  stepSize: /^(deltatime|timestep(size)?|iterspertimestep)$/,
  iteration: /^(outer|ext)?iter(ations?|s)?$/,
  innerIteration: /^inneriter(ations?)?$/,
  counter: /^(index|idx|i|n|no|nr|row|frame|samples?|scan|record|unnamed0|)(no|number|index)?$/,
  frequency:
    /^(f|freq|frequency|frequenz|fréquence|frequence|frecuencia|frequenza|strouhal|st|hz|(band)?cent(re|er)frequency|频率|周波数|частота)$/,
  coordinate:
    /^(points?|position|pos|coords?|coordinates?|centroid)?[xyz](coord(inate)?|pos(ition)?)?$|^points[012]$/,
  pointId:
    /^(probe|point|node|cell|sensor|channel|mic|microphone|station|observer|id)(id|name|no|number)?$/,
  remark: /^(comments?|notes?|remarks?|status|label|events?|kommentar|bemerkung)$/,
};

export type Meaning = keyof typeof MEANINGS;

/** Whether a column's name has one of these meanings. "Physical Time: Physical Time" counts. */
export function means(name: string, ...meanings: Meaning[]): boolean {
  const keys = [name, name.split(':')[0]].map((part) =>
    part.toLowerCase().replace(/[^\p{L}\d]/gu, ''),
  );
  return meanings.some((meaning) => keys.some((key) => MEANINGS[meaning].test(key)));
}

/** Whether a heading names something that puts rows in order. */
export function namesAxis(heading: string): boolean {
  const { name } = parseLabel(heading);
  const meanings: Meaning[] = ['simulatedTime', 'time', 'date', 'step', 'iteration', 'frequency'];
  return means(name, ...meanings) || namesScaledTime(name);
}

/** Whether a heading is that of a dimensionless time. With a capital, "T+" may be a temperature. */
export function isScaledTime({ name, unit, isUnitless }: Label): boolean {
  if (isTimeUnit(unit)) return false;
  if (isUnitless && means(name, 'simulatedTime', 'time')) return true;
  return namesScaledTime(name) || namesScaledTime(`${name} ${unit}`);
}

/** Whether a name that could be a time's could as well be a temperature's: "T", "T*", "T_plus". */
export function mayBeTemperature(name: string): boolean {
  return /^T(?!ime|IME)/.test(name);
}

export function isTimeUnit(unit: string): boolean {
  return toSI(unit).unit === 's';
}

/** Takes the unit from "p (Pa)", "Druck [kPa] vorn", "p/Pa", "p_Pa", "timeMs" or "time in ms". */
export function parseLabel(heading: string): Label {
  const text = heading
    .replace(/[（）［］]/g, (bracket) => bracket.normalize('NFKC'))
    .trim()
    // Names may be listed with commas above rows that have only blanks.
    .replace(/(?<=[)\]])[,;]$/, '');
  const label = withLastUnit(text);
  return label.unit ? label : (withInnerUnit(text) ?? withJoinedUnit(text) ?? label);
}

/** As in COMSOL's "Pressure (kPa), Point: (0, 0, 1)". Here "(in)", "(min)" and "(C)" are words. */
function withInnerUnit(text: string): Label | undefined {
  for (const { 0: found, 1: unit, index } of text.matchAll(/[([<]([^()[\]<>]+)[)\]>]/g)) {
    const name = text.slice(0, index).trimEnd() + text.slice(index + found.length);
    const isWord = !found.startsWith('[') && /^(in|min|[^s])$/i.test(unit);
    if (index > 0 && !isWord && isUnit(unit)) return { name, unit: unit.trim() };
  }
  return undefined;
}

function withJoinedUnit(text: string): Label | undefined {
  const [, name, unit] = /^(.*[a-z\d])([HKM]?Pa|Psi|Mbar|[MUN]s|Sec(?:ond)?s?)$/.exec(text) ?? [];
  return unit && isSuffixUnit(name, unit, false) ? { name, unit } : undefined;
}

function withLastUnit(text: string): Label {
  const [, stem, bracket, inside] = /^([^]*?)([([])([^()[\]]*)[)\]]$/.exec(text) ?? [];
  if (bracket) {
    const unit = inside.trim();
    const name = stem.replace(/[\s/_,]+$/, '');
    if (!unit) return { name, unit };
    // Elsewhere "[1]" is an index.
    const isOne = unit === '1' && means(name, 'simulatedTime', 'time') && name !== 'T';
    if (isOne || /^[-–−]$/.test(unit)) return { name, unit: '', isUnitless: true };
    return isBracketedUnit(unit, bracket) ? { name, unit } : { name: text, unit: '' };
  }

  for (const suffix of [/^([^/]+)\/(.+)$/, /^(.+?)[\s_,-](?:in[\s_])?([^\s_,]+)$/]) {
    const [, name, unit] = (suffix.exec(text) ?? []).map((part) => part.replace(/,$/, '').trim());
    if (unit && isSuffixUnit(name, unit, text.includes('/'))) return { name, unit };
  }
  return { name: text, unit: /^([hkmM]?Pa|mbar)$/.test(text) ? text : '' };
}

/** Brackets also hold places and indices: "p (inlet)", "Cl(f)", "Res[0]", "1 [0; 0; 1]". */
function isBracketedUnit(text: string, bracket: string): boolean {
  if (isUnit(text) || /^(dB.*|rpm|deg|rad|counts|%)$|[/°^²³]/i.test(text)) return true;
  return bracket === '[' && /^\p{L}[^;,]{1,11}$/u.test(text);
}

/** Without brackets, most short units are subscripts too: "p_s", "p_min", "u_bar", "y/h". */
function isSuffixUnit(name: string, unit: string, afterSlash: boolean): boolean {
  if (!isUnit(unit)) return false;
  if (isTimeUnit(unit)) return means(name, 'simulatedTime', 'time', 'date');
  if (afterSlash) return unit !== 'g';
  if (toSI(unit).unit === 'm') return /^[mc]m$/.test(unit) || means(name, 'coordinate');
  return unit.length > 1 && (unit.toLowerCase() !== 'bar' || /^(press|druck)/i.test(name));
}

/** Gives absent names their column's number, and repeated ones a count. */
export function uniqueNames(names: string[]): string[] {
  const written = new Set(names);
  const taken = new Set<string>();
  const copies = new Map<string, number>();
  return names.map((name, index) => {
    const stem = name || `Column ${index + 1}`;
    let unique = stem;
    while (taken.has(unique) || (unique !== name && written.has(unique))) {
      const copy = (copies.get(stem) ?? 1) + 1;
      copies.set(stem, copy);
      unique = `${stem} ${copy}`;
    }
    taken.add(unique);
    return unique;
  });
}
