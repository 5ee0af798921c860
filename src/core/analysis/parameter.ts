import type { Dataset } from '../model/dataset';
import { InputError } from '../model/input-error';

/**
 * Parameters by key, each as it is written on the command line. The form, the flags and saved
 * files all hold this one spelling, so they are all read and checked by the same code.
 */
export type Settings = Record<string, string>;

export interface Option {
  value: string;
  label: string;
}

/** How a parameter is entered. */
export type Control =
  | { kind: 'text' | 'switch' | 'position' | 'box' | 'contour' }
  /** Rows of text that are typed, pasted or loaded; on the command line, a file's path will do. */
  | { kind: 'table'; placeholder: string }
  /**
   * Other datasets: in a project the ids of their nodes. Its key is always `with`. An
   * `anotherRun` is the like of the source, and on the command line may be the same files again.
   */
  | { kind: 'datasets'; most?: number; anotherRun?: boolean; suits?(dataset: Dataset): boolean }
  /** `other` allows free text as well, and gives its name in the form, a first value and its unit. */
  | { kind: 'choice'; options: Option[]; other?: Option & { unit: string } }
  | { kind: 'list'; options(dataset: Dataset): Option[] };

export interface Parameter<Value = unknown> {
  label: string;
  /** A sentence or two. */
  help: string;
  unit?: string;
  /** The default. '' leaves the parameter unset, and `unset` then says what that means. */
  fallback: string;
  unset?: string;
  control: Control;
  /** Seldom changed, so the form folds it away within its group. */
  rare?: boolean;
  /** Throws `InputError` with the reason. */
  parse(text: string, dataset: Dataset): Value;
  /** Whether it has any effect, given the other settings with their defaults filled in. */
  applies?(settings: Settings, dataset: Dataset): boolean;
}

export type Condition = NonNullable<Parameter['applies']>;

export type Schema = Record<string, Parameter>;

export interface ParameterGroup {
  title: string;
  parameters: Schema;
  /** Seldom changed, so the form starts with it folded away. */
  rare?: boolean;
}

export type ValuesOf<S extends Schema> = { [Key in keyof S]: ReturnType<S[Key]['parse']> };

/** A refusal that the form can show beside the parameter at fault. */
export class SettingError extends InputError {
  constructor(
    readonly key: string,
    message: string,
  ) {
    super(message);
  }
}

/** "--time-step" for `timeStep`. */
export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** Reads the settings that a result records. Those that it lacks have their defaults. */
export function valuesOf<S extends Schema>(
  schema: S,
  settings: Settings,
  dataset: Dataset,
): ValuesOf<S> {
  const values = Object.entries(schema).map(([key, { parse, fallback }]) => [
    key,
    parse(settings[key] ?? fallback, dataset),
  ]);
  return Object.fromEntries(values);
}
