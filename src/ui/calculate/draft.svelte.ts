import { sampleSource } from '../../core/analysis/calculate';
import { prepareWhole } from '../../core/analysis/calculate-whole';
import { isWhole } from '../../core/analysis/calculation';
import { SettingError } from '../../core/analysis/parameter';
import type { Settings } from '../../core/analysis/parameter';
import { planCalculation } from '../../core/analysis/plan';
import type { Request } from '../../core/analysis/plan';
import { CALCULATIONS, calculationNamed } from '../../core/analysis/registry';
import { resultSize } from '../../core/analysis/result-size';
import { schemaOf, settingsInForce } from '../../core/analysis/schema';
import type { Calculation } from '../../core/analysis/calculation';
import { NO_SOURCE } from '../../core/analysis/whole-calculation';
import type { Prepared } from '../../core/analysis/whole-calculation';
import type { Dataset } from '../../core/model/dataset';
import { isInputError } from '../../core/model/input-error';
import { splitNames } from '../../core/model/typed-text';
import type { CalculationNode, DataNode } from '../../core/project/nodes';
import { firstSuggestion } from '../../core/model/suggestions';
import type { Sampling, SamplingSpec } from '../../core/sampling/spec';
import { Computation } from '../state/computation.svelte';
import { workspace } from '../state/workspace.svelte';
import { onScreen } from './on-screen';
import { currentDataset, offeredDatasets } from './other-datasets';
import type { Seat } from './other-datasets';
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
  readonly seat: Seat;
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
  /** Those of the nodes that its `with` setting names. */
  readonly otherIds: string[];
  /** Its source or one of those has no data yet, so most checks have to wait. */
  readonly lacksData: boolean;
  readonly spec: SamplingSpec | undefined;
  /** Undefined while it is being worked out. */
  readonly sampling: Sampling | undefined;
  /** Of a calculation that is not point by point. It stays until the next is there. */
  readonly prepared: Prepared | undefined;
  readonly outlook: Outlook | undefined;
  /** The workers are checking the latest settings, so `outlook` and `objection` may yet change. */
  readonly isChecking: boolean;
  readonly isReady: boolean;
  readonly objection: Objection | undefined;
  readonly dispose: () => void;

  /** Starts from an earlier request, or else from what is on screen. */
  constructor(parent: DataNode | undefined, earlier?: CalculationNode, wanted = earlier?.function) {
    const exploration = parent && workspace.entryOf(parent.id)?.exploration;
    const choices = exploration?.choices;
    const pin = exploration?.meanName ? exploration.pins.list.at(-1) : undefined;
    this.seat = { parentId: parent?.id, nodeId: earlier?.id };
    this.isBlind = Boolean(parent) && !choices;
    this.ground = $state(earlier?.settings.from ? 'volume' : 'surface');
    const dataset = $derived(parent ? (choices?.dataset ?? standIn(this.ground)) : NO_SOURCE);
    this.dataset = $derived(dataset);
    const usual = calculationNamed(this.dataset.time.frames > 1 ? 'psd' : 'sample');
    this.calculation = $state.raw(CALCULATIONS.find(({ name }) => name === wanted) ?? usual);
    this.entered = earlier?.settings ?? {};
    this.picking = new Picking(this.dataset, (key, text) => this.set(key, text));

    const suggested = $derived({
      ...(choices && !earlier && onScreen(choices, this.calculation)),
      ...(pin && !earlier && !this.entered.with && { reference: String(pin.number) }),
      ...(choices && suggestPlacement(this.entered, dataset)),
    });
    this.settings = $derived(
      settingsInForce(this.calculation, { ...suggested, ...this.entered }, dataset),
    );
    this.otherIds = $derived(splitNames(this.settings.with ?? ''));
    const others = $derived(this.otherIds.flatMap((id) => currentDataset(id) ?? []));
    this.lacksData = $derived(this.isBlind || others.length < this.otherIds.length);
    const planned = $derived(
      attempt(() => {
        this.#checkOthers();
        if (this.lacksData) return void checkBlindly(this.calculation, this.settings, dataset);
        return isWhole(this.calculation)
          ? undefined
          : planCalculation(dataset, this.request, others);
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
        if (this.lacksData || planned.objection || !isWhole(calculation)) return null;
        // With the speed that the user has given, a stream that is left out can be spelt out.
        const references = { ...dataset.references, speed: choices?.references.speed };
        const sources = { source: choices ? { ...dataset, references } : dataset, others };
        return {
          subject: calculation,
          work: (job) =>
            prepareWhole(job, calculation, request.settings, sources).then(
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
    this.isChecking = $derived(Boolean(checks?.pending));
    this.isReady = $derived(
      !this.objection && (this.lacksData || (Boolean(this.outlook?.size) && !this.isChecking)),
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

  #checkOthers(): void {
    if (this.otherIds.length === 0) return;
    const offered = offeredDatasets(this.seat).map(({ value }) => value);
    if (this.otherIds.every((id) => offered.includes(id))) return;
    const { label } = this.calculation.parameters.with;
    const cause = 'One has been removed, is the source, or is made from this result.';
    throw new SettingError('with', `${label}: ${cause} Take it out.`);
  }
}
