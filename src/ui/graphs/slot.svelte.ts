import { createContext, tick } from 'svelte';
import type { Axis } from '../../viz/plots/axis';
import type { Figure } from '../../viz/plots/figure';
import type { Marks } from '../../viz/plots/report';
import type { Exploration } from '../state/exploration.svelte';
import { fixedScale } from '../state/fixed-scale';
import type { Comparison, Source } from './comparison.svelte';
import { withBandTicks } from './figure/spectrum-axes';
import { allowsLog } from './figure/value-axis';
import type { GraphKind } from './graph-kind';
import type { GraphSettings } from '../state/graph-settings.svelte';

/** In pixels: what a level's axis and the right margin take of the panel. */
const AXIS_MARGINS = 82;
const LOG_VALUES = 'Logarithmic value axis';

/** A line of a graph's options menu that is on or off. */
export interface Toggle {
  label: string;
  /** Of its group in the menu, if that is not the axes'. */
  heading?: 'Show';
  on: boolean;
  set(on: boolean): void;
}

export interface Drawing {
  figure: Figure;
  /** For a plotting area of this size, in pixels. */
  marks?(width: number, height: number): Marks;
}

/** One place for a graph on the stage: what its chooser, its menu and its graph have in common. */
export class Slot {
  readonly settings: GraphSettings;
  /** Null while the place holds a table or a message. */
  drawing = $state.raw<Drawing | null>(null);
  /** Of the panel, in pixels. */
  width = $state(innerWidth);

  constructor(
    readonly exploration: Exploration,
    private readonly comparison: Comparison,
    readonly index: number,
    readonly kind: GraphKind,
    readonly kinds: () => { value: string; label: string }[],
  ) {
    this.settings = exploration.entry.graphs;
  }

  get sources(): Source[] {
    return this.comparison.sources;
  }

  /** A frequency axis for octaves or their thirds. */
  bandAxis(axis: Axis): Axis {
    return this.strouhal?.on ? axis : withBandTicks(axis, this.width - AXIS_MARGINS);
  }

  get chooserId(): string {
    return `graph-kind-${this.index}`;
  }

  /** Puts another kind of graph in this place. */
  async become(name: string): Promise<void> {
    // Set afresh, since the latest choice wins where two places ask for one graph.
    this.settings.kinds.delete(this.index);
    this.settings.kinds.set(this.index, name);
    // The new graph has a chooser of its own, which must keep the keyboard.
    await tick();
    document.getElementById(this.chooserId)?.focus();
  }

  /** An option of this kind of graph, or of all the graphs in a wider `scope`. */
  toggle(label: string, byDefault = false, scope: string = this.kind.name): Toggle {
    const { switches } = this.settings;
    const key = `${scope} ${label}`;
    return { label, on: switches.get(key) ?? byDefault, set: (on) => switches.set(key, on) };
  }

  /** Undefined until the user has chosen, so that the values can decide. */
  get logValues(): boolean | undefined {
    return this.settings.switches.get(`${this.kind.name} ${LOG_VALUES}`);
  }

  /** Null where the figure's values have no logarithm worth showing. */
  logValuesOf({ curves, y }: Figure): Toggle | null {
    if (fixedScale(this.exploration.choices)) return null;
    return allowsLog(curves.filter(({ onRight }) => !onRight))
      ? this.toggle(LOG_VALUES, y.log)
      : null;
  }

  get logFrequency(): Toggle {
    const { display } = this.exploration;
    const set = (on: boolean): boolean => (display.logFrequency = on);
    return { label: 'Logarithmic frequency axis', on: display.logFrequency, set };
  }

  /** Null until a reference length and speed are known. */
  get strouhal(): Toggle | null {
    const { choices, dataset } = this.exploration;
    if (!choices.timeScale) return null;
    const label = this.kind.overTime ? 'Time in L/U' : 'Strouhal number';
    return this.toggle(label, dataset.scales?.time !== undefined, 'all');
  }

  /** Seconds in the axes' unit of time, by a source's own references; undefined if it has none. */
  timeUnitOf({ choices }: Source): number | undefined {
    return this.strouhal?.on ? choices.timeScale : 1;
  }

  /** Why an overlaid source has no line on this graph. */
  lackOf(source: Source): string {
    const { dataset, choices, pins } = source;
    const isSeries = dataset.time.frames > 1;
    if (this.kind.lack) return this.kind.lack;
    if (!isSeries && this.kind.overTime) return 'no time history';
    if (!isSeries && !dataset.bands) return 'no spectrum';
    if (isSeries && choices.step === null) return 'no time step';
    if (this.timeUnitOf(source) === undefined) return 'no reference length and speed';
    const needsPins = this.kind.overTime || !isSeries;
    return needsPins && pins.list.length === 0 ? 'no pins' : 'nothing to draw';
  }

  /** The stage's own unit of time. It also turns hertz into the unit of frequency. */
  get timeUnit(): number {
    return this.timeUnitOf(this.exploration) ?? 1;
  }

  get timeSymbol(): string {
    return this.strouhal?.on ? 'L/U' : 's';
  }

  get frequencyTitle(): string {
    return this.strouhal?.on ? 'Strouhal number' : 'Frequency (Hz)';
  }
}

export const [getSlot, setSlot] = createContext<Slot>();
