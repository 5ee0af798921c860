import type { ViewState } from '../../core/project/view-state';
import { GraphSettings } from './graph-settings.svelte';
import { Display } from './display.svelte';
import { usualWidth, usualWindow } from './choices.svelte';
import type { Entry } from './entry.svelte';
import type { Exploration } from './exploration.svelte';
import type { Look } from './look.svelte';

/** What is on screen for an entry, as plain data, less whatever is at its default. */
export function captureView(entry: Entry, companions: Entry[]): ViewState {
  const { display, exploration } = entry;
  const view: ViewState = {
    ...(exploration ? choicesOf(exploration) : entry.openingView),
    settled: [...entry.settled],
    camera: (display.pose as ViewState['camera'] | null) ?? undefined,
    limits: [...display.limits].flatMap(([key, limits]) =>
      limits ? [[key, [limits.min, limits.max]] as [string, [number, number]]] : [],
    ),
    display: differences(display.settings, new Display().settings),
    look: lookOf(entry.look),
    graphs: differences(entry.graphs.settings, new GraphSettings().settings),
    companions: companions.map(({ id, look }) => ({ node: id, look: lookOf(look) })),
    compared: entry.compared,
    context: entry.isContext,
  };
  const nothing = { settled: [], limits: [], companions: [], display: {}, look: {}, graphs: {} };
  return differences(view, { ...nothing, context: true });
}

function choicesOf({ choices, dataset, pins, playback }: Exploration): ViewState {
  const { band, resolution, perHertz, weighted, window, width, references, sourceBand } = choices;
  const { positions } = dataset.geometry;
  const moving = playback.moving;
  const chosen: ViewState = {
    variable: choices.scalar.name,
    view: choices.view,
    band: band ? [band.low, band.high] : undefined,
    sourceBand: dataset.bands && sourceBand,
    resolution,
    perHertz,
    weighted,
    window,
    width,
    timeStep: choices.step ?? undefined,
    density: choices.density ?? undefined,
    references,
    pins: pins.list.map(({ point }) => ({
      point,
      at: positions
        ? [positions[3 * point], positions[3 * point + 1], positions[3 * point + 2]]
        : undefined,
    })),
    // A running clock is not read, or every frame would be a change to save.
    frame: moving ? 0 : playback.position,
    playing: moving,
    speed: playback.chosenSpeed ?? undefined,
  };
  return differences(chosen, {
    resolution: 'narrow',
    perHertz: false,
    weighted: false,
    window: usualWindow(dataset),
    width: usualWidth(dataset),
    timeStep: dataset.time.step ?? undefined,
    references: dataset.references ?? {},
    frame: 0,
    playing: false,
  });
}

function lookOf(look: Look): NonNullable<ViewState['look']> {
  return differences(look.settings, look.defaults);
}

/** A plain copy of the members that differ from the defaults. */
function differences<T extends object>(values: T, defaults: Partial<T>): Partial<T> {
  const differing = (Object.keys(values) as (keyof T)[])
    .filter((key) => JSON.stringify(values[key]) !== JSON.stringify(defaults[key]))
    .map((key) => [key, values[key]]);
  return JSON.parse(JSON.stringify(Object.fromEntries(differing))) as Partial<T>;
}
