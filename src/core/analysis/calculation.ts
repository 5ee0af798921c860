import type { WelchSegments } from '../explore/survey';
import type { Totals } from '../explore/survey-tasks';
import type { Against } from '../model/against';
import type { BandTable } from '../model/band-table';
import type { Dataset } from '../model/dataset';
import type { TimeAxis } from '../model/time-axis';
import type { Kernel } from '../signal/kernel';
import type { Block, TiledBlock } from '../store/read-matrix';
import type { Schema, Settings, ValuesOf } from './parameter';
import type { Travel } from './reference/travel';
import type { WholeCalculation } from './whole-calculation';

export interface Quantity {
  name: string;
  unit: string;
}

/** Something that follows from the settings, for the user to see before running them. */
export interface Fact {
  label: string;
  text: string;
}

/** The frames that a function is given, after selection. */
export interface Signal extends TimeAxis {
  /** Seconds in one unit of dimensionless time, where the result is to be given in that. */
  timeScale?: number;
  reference?: ReferenceFacts;
}

/** What a function must know of the signal that it compares each point with. */
export interface ReferenceFacts {
  unit: string;
  /** In Hz, where it holds fewer frequencies than the source. */
  highest?: number;
  travel?: Travel;
}

/** A function with its settings fixed: the shape of its result, and how to compute it. */
export interface Method {
  bands?: BandTable;
  /** Null for a statistic over time. */
  time: TimeAxis | null;
  facts?: Fact[];
  warnings?: string[];
  /** The variables that one input variable gives. */
  outputs(input: Quantity): Quantity[];
  /** For coherence. Only the plan asks for it, and not each block. */
  chance?(): NonNullable<Against['chance']>;
  /**
   * For each output, band and frame in turn, a row of the block's points. It may use up `signals`,
   * whose values are differences from their points' offsets.
   * `reference` has a value for each frame, or is empty if the function takes none.
   */
  compute(signals: Block<Float64Array>, kernel: Kernel, reference: Float64Array): Float64Array;
  /** The same rows from totals over the record, which a long one gathers a stretch at a time. */
  totals?: { segments?: WelchSegments; compute(totals: Totals): Float64Array };
  /** The same from stored float32 where it lies, times `scale`: a quicker way, for the whole field. */
  computeStored?(
    signals: TiledBlock<Float32Array>,
    scale: number,
    kernel: Kernel,
    reference: Float64Array,
  ): Float64Array;
  /**
   * Where this is given, `compute` returns rows of power instead, which this turns into the
   * result's rows, and may use up. With an `average` setting they can be averaged over points first.
   */
  fromPower?(power: Float64Array, points: number, input: Quantity): Float64Array;
}

/** The `value` and `sum` settings of a spectrum. */
export interface Expression {
  value: string;
  sum: string;
}

/** One schema and one function of a point's history. The form, the flags and the validation follow from the schema. */
export interface PointCalculation<S extends Schema = Schema> {
  /** As in `--function psd`. */
  name: string;
  title: string;
  help: string;
  parameters: S;
  /** What in the interactive view it gives the like of, so that its form starts from that. */
  resembles?: 'spectrum' | 'band';
  /** For a spectrum by Welch's method, which a graph can then give confidence limits. */
  expression?(settings: Settings): Expression;
  /** Refuses meaningless settings with a `SettingError`, and does no work. */
  prepare(values: ValuesOf<S>, signal: Signal): Method;
}

export type Calculation = PointCalculation | WholeCalculation;

export function isWhole(calculation: Calculation): calculation is WholeCalculation {
  return 'groups' in calculation;
}

export function takesReference(calculation: Calculation): boolean {
  return !isWhole(calculation) && Object.hasOwn(calculation.parameters, 'reference');
}

export function isSourceless(calculation: Calculation): boolean {
  return isWhole(calculation) && Boolean(calculation.sourceless);
}

/** Why a dataset cannot be its source, if it cannot. */
export function objectionOf(calculation: Calculation, dataset: Dataset): string | undefined {
  return isWhole(calculation) ? calculation.objectTo?.(dataset) : undefined;
}

/** Infers the types of a calculation's values from its schema. */
export function defineCalculation<S extends Schema>(
  calculation: PointCalculation<S>,
): PointCalculation {
  return calculation as PointCalculation<Schema>;
}
