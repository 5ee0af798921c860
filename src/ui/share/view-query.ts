// A view as the parameters of a link. Those that a person might type are kept plain.

import * as v from 'valibot';
import { InputError } from '../../core/model/input-error';
import { VIEW_STATE } from '../../core/project/view-state';
import type { ViewState } from '../../core/project/view-state';

const WORDS = ['variable', 'view', 'resolution', 'window'];

export function queryOf({ band, camera, ...view }: ViewState): [string, string][] {
  const brief = (_: string, value: unknown): unknown =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(8)) : value;
  const query = Object.entries(view).map(([key, value]): [string, string] => [
    key,
    typeof value === 'string' ? value : JSON.stringify(value, brief),
  ]);
  if (band) query.push(['band', band.join('-')]);
  if (camera) {
    const numbers = [...camera.target, ...camera.orientation, camera.distance];
    query.push(['camera', numbers.map((value) => brief('', value)).join('_')]);
  }
  return query;
}

/** Throws `InputError` if a parameter is damaged, as when a link has been cut short. */
export function viewFrom(query: URLSearchParams): ViewState {
  const given = [...query].filter(([key]) => Object.hasOwn(VIEW_STATE.entries, key));
  const parsed = v.safeParse(
    VIEW_STATE,
    Object.fromEntries(given.map(([key, text]) => [key, valueOf(key, text)])),
  );
  if (parsed.success) return parsed.output;
  const key = String(parsed.issues[0].path?.[0].key);
  throw new InputError(`Its "${key}" is not valid. Ask for the link again, and copy all of it.`);
}

function valueOf(key: string, text: string): unknown {
  if (WORDS.includes(key)) return text;
  if (key === 'band') return text.split(/(?<=[\d.])-/).map(Number);
  if (key === 'camera') {
    const numbers = text.split('_').map(Number);
    return { target: numbers.slice(0, 3), orientation: numbers.slice(3, 7), distance: numbers[7] };
  }
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
