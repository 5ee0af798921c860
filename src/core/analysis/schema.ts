import type { Dataset } from '../model/dataset';
import { InputError, isInputError } from '../model/input-error';
import { firstSuggestion } from '../model/suggestions';
import { isWhole, takesReference } from './calculation';
import type { Calculation } from './calculation';
import { SettingError } from './parameter';
import type { Parameter, ParameterGroup, Schema, Settings, ValuesOf } from './parameter';
import { FRAMES, UNITS, VARIABLES } from './parameters/input';
import { OUTPUT_POINTS } from './parameters/output-points';
import { SELECTION, TRANSDUCER } from './parameters/selection';
import { REFERENCE } from './reference/parameters';
import { CALCULATIONS } from './registry';

/** What every calculation point by point takes, whatever its function. */
const COMMON = { ...VARIABLES, ...FRAMES, ...SELECTION, ...TRANSDUCER, ...OUTPUT_POINTS, ...UNITS };

export type CommonValues = ValuesOf<typeof COMMON>;

export function parameterGroups(calculation: Calculation): ParameterGroup[] {
  if (isWhole(calculation)) return calculation.groups;
  const own = Object.entries(calculation.parameters).filter(([key]) => !(key in REFERENCE));
  return [
    { title: 'Input', parameters: VARIABLES },
    ...(takesReference(calculation) ? [{ title: 'Reference', parameters: REFERENCE }] : []),
    { title: calculation.title, parameters: Object.fromEntries(own) },
    { title: 'Output points', parameters: OUTPUT_POINTS },
    { title: 'Selection', parameters: SELECTION, rare: true },
    { title: 'Transducer region', parameters: TRANSDUCER, rare: true },
    { title: 'Frames', parameters: FRAMES, rare: true },
    { title: 'Units', parameters: UNITS, rare: true },
  ];
}

export function schemaOf(calculation: Calculation): Schema {
  return { ...(!isWhole(calculation) && COMMON), ...calculation.parameters };
}

/**
 * The settings that have an effect on this dataset. Those not given are as its files suggest, or
 * else have their fallback, as do those given as ''.
 */
export function settingsInForce(
  calculation: Calculation,
  given: Settings,
  dataset: Dataset,
): Settings {
  let wanted = { ...firstSuggestion(dataset, calculation.name)?.settings, ...given };
  const heeded = (settings: Settings): number =>
    Object.keys(withFallbacks(calculation, settings, dataset)).filter((key) => given[key]).length;
  // A suggestion gives way where it would silence the user, as a list of observers does a layout.
  for (const key of Object.keys(wanted).filter((one) => !Object.hasOwn(given, one))) {
    const without = { ...wanted, [key]: '' };
    if (heeded(without) > heeded(wanted)) wanted = without;
  }
  return withFallbacks(calculation, wanted, dataset);
}

function withFallbacks(calculation: Calculation, given: Settings, dataset: Dataset): Settings {
  const parameters = Object.entries(schemaOf(calculation));
  const current = Object.fromEntries(
    parameters.map(([key, { fallback, control }]) => {
      const text = given[key]?.trim() || fallback;
      // Whether one parameter applies is told from the text of others, which needs one spelling.
      return [key, control.kind === 'choice' ? text.toLowerCase() : text];
    }),
  );
  const inForce: Settings = {};
  for (const [key, { applies, fallback }] of parameters) {
    // One that does not apply goes back to its default, so that it switches no later one on.
    if (applies?.(current, dataset) ?? true) inForce[key] = current[key];
    else current[key] = fallback;
  }
  return inForce;
}

/** Reads every parameter. One that is not in force has its default. */
export function parseSettings(
  calculation: Calculation,
  inForce: Settings,
  dataset: Dataset,
): CommonValues & Record<string, unknown> {
  const values = Object.entries(schemaOf(calculation)).map(([key, parameter]) => {
    try {
      return [key, parameter.parse(inForce[key] ?? parameter.fallback, dataset)];
    } catch (error) {
      if (!isInputError(error)) throw error;
      throw new SettingError(key, `${parameter.label}: ${error.message}`);
    }
  });
  return Object.fromEntries(values);
}

/** The parameters that were given but have no effect. One that no calculation has is refused. */
export function idleParameters(given: Settings, inForce: Settings): Parameter[] {
  const idle = Object.keys(given).filter((key) => given[key] && !Object.hasOwn(inForce, key));
  return idle.map((key) => {
    const schema = CALCULATIONS.map(schemaOf).find((known) => Object.hasOwn(known, key));
    if (!schema) throw new InputError(`There is no setting called "${key}".`);
    return schema[key];
  });
}
