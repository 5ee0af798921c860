// How results are shown, where that differs from any other dataset of the same shape. It goes by
// the function's name, which is all that a stored result says. It stands apart from the
// calculations so that a result can be shown without loading them.

import type { Origin } from './dataset';

interface Showing {
  /** Its points are observers, drawn around the source of the sound. */
  observers?: boolean;
  /** Its history repeats, so the time trace opens on a few periods. */
  periodic?: boolean;
  /** Its values are usually steady, so it opens on them, and has no graph until a point is pinned. */
  steady?: boolean;
  /** Its mesh is polygons alone, which VTK takes as `.vtp`. */
  polygons?: boolean;
  /** Its positions are in rad/m, as are those of whatever is made from it. */
  wavenumbers?: boolean;
  /** Its variables are the acoustic and convective parts of one spectrum. */
  split?: boolean;
  /** What each panel of its source gives to one of its points can be mapped. */
  mappable?: boolean;
  /** Its variable `share` is totalled by part, and it opens where `level` is highest. */
  shares?: boolean;
  /** What its variables are, where their own names do not say. */
  quantity?: string;
  /** Its variables are the same quantity as its source's. */
  keepsQuantity?: boolean;
  /** For a sweep: what x stands for, with its unit. */
  swept?(settings: Origin['settings']): string | undefined;
}

const ROTOR_SWEEPS: Record<string, string | undefined> = {
  advance: 'Advance ratio J',
  speed: 'Flight speed (m/s)',
  rpm: 'Shaft speed (rpm)',
  collective: 'Collective (°)',
};

export const SHOWINGS = new Map<string, Showing>([
  ['sample', { keepsQuantity: true }],
  ['mean', { quantity: 'Mean' }],
  ['std', { quantity: 'Standard deviation' }],
  ['variance', { quantity: 'Variance' }],
  ['band-std', { quantity: 'Band rms' }],
  ['band-variance', { quantity: 'Band variance' }],
  ['coherence', { quantity: 'Coherence' }],
  ['coherent-power', { quantity: 'Coherent power' }],
  ['coherent-field', { quantity: 'Coherent part' }],
  ['phase', { quantity: 'Phase' }],
  ['wavenumber', { wavenumbers: true }],
  ['wave-split', { split: true }],
  ['far-field', { observers: true, mappable: true }],
  ['far-field-map', { shares: true }],
  ['rotor', { steady: true, polygons: true }],
  ['rotor-performance', { swept: ({ vary }) => ROTOR_SWEEPS[vary] }],
  ['rotor-noise', { observers: true, periodic: true }],
]);

/** Nothing special for a measurement, or for a function from a later version. */
export function showingOf(origin: Pick<Origin, 'function'> | undefined): Showing {
  return (origin && SHOWINGS.get(origin.function)) ?? {};
}

/** What a result's variables are, where their own names do not say. */
export function quantityOf({ origin }: { origin?: Origin }): string | undefined {
  const { quantity, keepsQuantity } = showingOf(origin);
  return origin && keepsQuantity ? quantityOf(origin.source) : quantity;
}

export function sweptTitle({ origin }: { origin?: Origin }): string | undefined {
  return origin && showingOf(origin).swept?.(origin.settings);
}
