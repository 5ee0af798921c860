import * as v from 'valibot';
import { WINDOWS } from '../signal/windows';

const finite = v.pipe(v.number(), v.finite());
const positive = v.pipe(finite, v.gtValue(0));
const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const vector = v.tuple([finite, finite, finite]);
const names = v.array(v.string());
const range = v.pipe(
  v.tuple([finite, finite]),
  v.check(([low, high]) => low < high, 'Expected a range that ends above its start'),
);

function within(least: number, most: number): v.GenericSchema<number> {
  return v.pipe(finite, v.minValue(least), v.maxValue(most));
}

function wholeWithin(least: number, most: number): v.GenericSchema<number> {
  return v.pipe(whole, v.minValue(least), v.maxValue(most));
}

const plane = v.object({
  axis: v.picklist(['x', 'y', 'z', 'free']),
  azimuth: finite,
  elevation: finite,
  point: vector,
});

/** The name of a kind of graph. The stage passes over one that it does not know. */
const graph = v.string();

const CHOICES = {
  variable: v.string(),
  /** Which of a result's bands, from 0. */
  sourceBand: whole,
  view: v.picklist(['level', 'filtered', 'raw']),
  /** In Hz. */
  band: range,
  resolution: v.picklist(['narrow', 'third', 'octave']),
  perHertz: v.boolean(),
  /** Whether the spectrum is in dB(A). */
  weighted: v.boolean(),
  window: v.picklist(WINDOWS),
  width: whole,
  timeStep: positive,
  density: positive,
  references: v.partial(
    v.object({ length: positive, speed: positive, density: positive, pressure: finite }),
  ),
  /** Each pinned point's index, with its position, by which it is found on another mesh. */
  pins: v.pipe(v.array(v.object({ point: whole, at: v.optional(vector) })), v.maxLength(100)),
  /** The frame on show, while paused. */
  frame: v.pipe(finite, v.minValue(0)),
  playing: v.boolean(),
  speed: positive,
  /** The questions that have been answered or waved away. */
  settled: v.array(v.picklist(['pascals', 'columns', 'start-up', 'gap'])),
};

const DISPLAY = v.object({
  edges: v.boolean(),
  smooth: v.boolean(),
  orthographic: v.boolean(),
  layout: v.picklist(['single', 'three', 'bands']),
  bandCount: wholeWithin(2, 12),
  sequentialMap: v.picklist(['level', 'viridis', 'cividis', 'grey']),
  divergingMap: v.picklist(['signed', 'purple']),
  clip: v.nullable(plane),
  clipsOtherSide: v.boolean(),
  logFrequency: v.boolean(),
});

const LOOK = v.object({
  faces: v.picklist(['solid', 'ghost', 'hidden']),
  hiddenParts: names,
  cuts: v.pipe(v.array(plane), v.maxLength(32)),
  isosurfaces: v.boolean(),
  isoFraction: within(0, 1),
  rendering: v.boolean(),
  opacity: within(0, 1),
  region: v.object({ min: vector, max: vector }),
  resolution: wholeWithin(8, 256),
  arrows: v.string(),
  arrowCount: wholeWithin(1, 4000),
  arrowLength: within(0, 4),
});

const GRAPHS = v.object({
  kinds: v.array(v.tuple([whole, graph])),
  switches: v.array(v.tuple([v.string(), v.boolean()])),
  abscissas: v.array(v.tuple([graph, v.picklist(['distance', 'x', 'y', 'z', 'point'])])),
  variables: names,
  /** Those overlaid, by the ids of their nodes. */
  datasets: names,
  levelAlong: v.boolean(),
  cut: wholeWithin(0, 2),
  spectrogramPoint: v.nullable(whole),
  spectrogramWidth: v.nullable(whole),
});

/** What is on screen for one dataset. Whatever is left out has its default. */
export const VIEW_STATE = v.partial(
  v.object({
    ...CHOICES,
    camera: v.object({
      target: vector,
      /** A quaternion. */
      orientation: v.pipe(
        v.tuple([finite, finite, finite, finite]),
        v.check((parts) => Math.abs(Math.hypot(...parts) - 1) < 0.01, 'Expected a length of 1'),
      ),
      distance: positive,
    }),
    /** The user's own colour limits, for each variable and view that has them. */
    limits: v.array(v.tuple([v.string(), range])),
    display: v.partial(DISPLAY),
    look: v.partial(LOOK),
    graphs: v.partial(GRAPHS),
    /** The other datasets in its scene, by the ids of their nodes, and how they are drawn. */
    companions: v.array(v.object({ node: v.string(), look: v.partial(LOOK) })),
    /** The id of the run that it is shown beside, with one camera, band and scale. */
    compared: v.string(),
    /** For geometry alone: whether it is drawn around the other datasets. */
    context: v.boolean(),
  }),
);

export type ViewState = v.InferOutput<typeof VIEW_STATE>;

/** A view less any key that could not be read back, which would cost the whole project. */
export function readablePart(view: ViewState): ViewState {
  const keys = Object.entries(view).filter(([key, value]) => v.is(VIEW_STATE, { [key]: value }));
  return Object.fromEntries(keys);
}

export const SCREEN = v.object({
  selected: v.optional(v.string()),
  views: v.record(v.string(), VIEW_STATE),
});

/** Where the user left off: the selected node, and the view of each dataset by its node's id. */
export type Screen = v.InferOutput<typeof SCREEN>;
