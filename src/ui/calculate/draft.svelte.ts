import { sampleSource } from '../../core/analysis/calculate';
import { prepareWhole } from '../../core/analysis/calculate-whole';
import { isWhole } from '../../core/analysis/calculation';
import { SettingError } from '../../core/analysis/parameter';
import type { Settings } from '../../core/analysis/parameter';
import { joinNames, splitNames } from '../../core/analysis/parameters/kinds';
import { planCalculation } from '../../core/analysis/plan';
import type { Request } from '../../core/analysis/plan';
import { CALCULATIONS, calculationNamed } from '../../core/analysis/registry';
import { resultSize } from '../../core/analysis/result-size';
import { schemaOf, settingsInForce } from '../../core/analysis/schema';
import type { Calculation } from '../../core/analysis/calculation';
import { NO_SOURCE } from '../../core/analysis/whole-calculation';
import type { Prepared } from '../../core/analysis/whole-calculation';
import type { Dataset } from '../../core/model/dataset';
import { formatNumber } from '../../core/model/format-number';
import { isInputError } from '../../core/model/input-error';
import type { CalculationNode, DataNode } from '../../core/project/nodes';
import { firstSuggestion } from '../../core/model/suggestions';
import type { Sampling, SamplingSpec } from '../../core/sampling/spec';
import { smoothingWidth } from '../../core/signal/segments';
import type { Choices } from '../state/choices.svelte';
import { Computation } from '../state/computation.svelte';
import { workspace } from '../state/workspace.svelte';
import { outlookOf, outlookOfWhole } from './outlook';
import type { Outlook } from './outlook';
import { Picking } from './picking.svelte';
import { checkBlindly, standIn } from './stand-in';
import type { Ground } from './stand-in';
import { suggestPlacement } from './suggested-placement';

/** Why the calculation cannot run, and the parameter at fault if there is one. */
export interface Objection {
  key?: string;
  message: string;
}

type Attempt<T> = { value: T; objection?: undefined } | { value?: undefined; objection: Objection };

function objectionTo(error: unknown): Attempt<never> {
  if (!isInputError(error)) throw error;
  const key = error instanceof SettingError ? error.key : undefined;
  return { objection: { key, message: error.message } };
}

function attempt<T>(work: () => T): Attempt<T> {
  try {
    return { value: work() };
  } catch (error) {
    return objectionTo(error);
  }
}

/** A calculation being set up, and what follows from its settings. */
export class Draft {
  /** Its source has no data yet, so `dataset` is a stand-in. */
  readonly isBlind: boolean;
  /** What that data will be. */
  ground: Ground;
  readonly dataset: Dataset;
  readonly picking: Picking;
  calculation: Calculation;
  /** What the user has entered. It outlives a change of function. */
  entered = $state.raw<Settings>({});

  /** Those that apply, with suggestions and defaults for the rest. */
  readonly settings: Settings;
  readonly spec: SamplingSpec | undefined;
  /** Undefined while it is being worked out. */
  readonly sampling: Sampling | undefined;
  /** Of a calculation that is not point by point. It stays until the next is there. */
  readonly prepared: Prepared | undefined;
  readonly outlook: Outlook | undefined;
  readonly isReady: boolean;
  readonly objection: Objection | undefined;
  readonly dispose: () => void;

  /** Starts from an earlier request, or else from what is on screen. */
  constructor(parent: DataNode | undefined, earlier?: CalculationNode, wanted = earlier?.function) {
    const choices = parent && workspace.entryOf(parent.id)?.exploration?.choices;
    this.isBlind = Boolean(parent) && !choices;
    this.ground = $state(earlier?.settings.from ? 'volume' : 'surface');
    const dataset = $derived(parent ? (choices?.dataset ?? standIn(this.ground)) : NO_SOURCE);
    this.dataset = $derived(dataset);
    const usual = calculationNamed(this.dataset.time.frames > 1 ? 'psd' : 'sample');
    this.calculation = $state.raw(CALCULATIONS.find(({ name }) => name === wanted) ?? usual);
    this.entered = earlier?.settings ?? {};
    this.picking = new Picking(this.dataset, (key, text) => this.set(key, text));

    const suggested = $derived({
      ...(choices && !earlier && onScreen(choices, this.calculation.name)),
      ...(choices && suggestPlacement(this.entered, dataset)),
    });
    this.settings = $derived(
      settingsInForce(this.calculation, { ...suggested, ...this.entered }, dataset),
    );
    const planned = $derived(
      attempt(() => {
        if (this.isBlind) return void checkBlindly(this.calculation, this.settings, dataset);
        return isWhole(this.calculation) ? undefined : planCalculation(dataset, this.request);
      }),
    );
    const plan = $derived(planned.value);

    // Compared as text, so that the mesh is not searched again for a change of window.
    const specText = $derived(plan && JSON.stringify(plan.sampling));
    this.spec = $derived(specText ? (JSON.parse(specText) as SamplingSpec) : undefined);
    let search = $state.raw<Computation<Attempt<Sampling>>>();
    let checks = $state.raw<Computation<Attempt<Prepared>>>();
    this.dispose = $effect.root(() => {
      checks = new Computation(() => {
        const { calculation, request } = this;
        if (this.isBlind || !isWhole(calculation)) return null;
        const others = splitNames(request.settings.with ?? '').flatMap(
          (id) => workspace.entryOf(id)?.dataset ?? [],
        );
        return {
          subject: calculation,
          work: (job) =>
            prepareWhole(job, calculation, request.settings, { source: dataset, others }).then(
              (value) => ({ value }),
              objectionTo,
            ),
        };
      });
      search = new Computation(() => {
        const { spec } = this;
        if (!spec) return null;
        return {
          work: (job) => sampleSource(job, dataset, spec).then((value) => ({ value }), objectionTo),
        };
      });
    });
    this.sampling = $derived(search?.value?.value);

    const sized = $derived.by(() => {
      const { sampling } = this;
      return plan && sampling && attempt(() => resultSize(plan, sampling.points));
    });
    this.prepared = $derived(checks?.value?.value);
    this.outlook = $derived(
      this.prepared
        ? outlookOfWhole(this.prepared)
        : plan && outlookOf(plan, this.sampling, sized?.value),
    );
    this.objection = $derived(
      planned.objection ?? search?.value?.objection ?? sized?.objection ?? checks?.value?.objection,
    );
    this.isReady = $derived(
      !this.objection && (this.isBlind || (Boolean(this.outlook?.size) && !checks?.pending)),
    );
  }

  /** With only the settings that differ from their defaults, as a project file has them. */
  get request(): Request {
    const schema = schemaOf(this.calculation);
    // Left out, a setting that the files suggest would go back to their value.
    const suggested = firstSuggestion(this.dataset, this.calculation.name)?.settings ?? {};
    const given = Object.entries(this.settings).filter(
      ([key, text]) => text !== schema[key].fallback || Object.hasOwn(suggested, key),
    );
    return { function: this.calculation.name, settings: Object.fromEntries(given) };
  }

  set(key: string, text: string): void {
    this.entered = { ...this.entered, [key]: text };
  }
}

/** The explorer's choices as settings, so that a calculation gives what is being looked at. */
function onScreen(choices: Choices, name: string): Settings {
  const { dataset, scalar, density, step, band, width, window, resolution } = choices;
  const settings: Settings = { variable: joinNames([scalar.name]), value: 'db' };
  if (density !== null) settings.density = String(density);
  if (step !== null && step !== dataset.time.step) settings.timeStep = String(step);
  if (dataset.bands && dataset.time.frames > 1) {
    settings.sourceBand = formatNumber(dataset.bands.centre[choices.sourceBand], 6);
  }
  for (const [key, value] of Object.entries(choices.references)) {
    if (value !== undefined)
      settings[`reference${key[0].toUpperCase()}${key.slice(1)}`] = String(value);
  }
  if (name === 'fourier' || name.startsWith('far-field')) return settings;

  settings.window = window;
  if (width !== smoothingWidth(dataset.time.frames)) settings.width = String(width);
  if (name !== 'band-pass') settings.bands = resolution === 'octave' ? 'octave' : 'third';
  else if (band) settings.bands = `${formatNumber(band.low, 6)}-${formatNumber(band.high, 6)}`;
  return settings;
}
