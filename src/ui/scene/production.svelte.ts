import { untrack } from 'svelte';
import { datasetKind } from '../../core/model/dataset';
import { alignedWith } from '../../core/model/time-axis';
import { COLOUR_MAPS } from '../../viz/colour-maps';
import type { ColourScale } from '../../viz/colour-scale';
import type { Limits } from '../state/display.svelte';
import type { Exploration } from '../state/exploration.svelte';
import type { Variant } from '../state/field.svelte';
import { pool } from '../services/jobs.svelte';
import { messages } from '../services/messages.svelte';
import { theme } from '../services/theme.svelte';
import { workspace } from '../state/workspace.svelte';
import { Actor, scaleHolding } from './actor.svelte';
import { gridBands } from './band-grid';
import type { GridBand } from './band-grid';
import { legendUnit } from './captions';
import { compose } from './compose';
import type { Composition } from './compose';
import { follow } from './follow.svelte';
import { moves } from './recipe';
import type { Recipe } from './recipe';
import { shownRange, variantFor } from './same-band';

const THREE_VIEWS = [
  { label: 'Top, along z', band: 0, along: 'z' },
  { label: 'Side, along y', band: 0, along: 'y' },
  { label: 'Rear, along x', band: 0, along: 'x' },
] as const;

/** The scene around the dataset on the stage: who is in it, on which scales, and its picture now. */
export class Production {
  /** The dataset on the stage first, and then its companions. */
  readonly actors: Actor[];
  /** The run that it is compared with. That has a panel to itself, and the companions make way. */
  rival = $state.raw<Actor | null>(null);
  readonly bands: GridBand[] | null;
  /** One for each unit on show; the first is that of the dataset on the stage. */
  readonly legends: { unit: string; scale: ColourScale }[];
  readonly recipe: Recipe;
  composition = $state.raw<Composition | null>(null);

  /** Create it where `$effect` may be used. */
  constructor(readonly lead: Exploration) {
    const { choices, display, entry } = lead;
    // Compared as text, so that the bands' fields are not made again while they stay the same.
    const bandsText = $derived(
      JSON.stringify(
        display.layout === 'bands' && !this.rival ? gridBands(choices, display.bandCount) : [],
      ),
    );
    this.bands = $derived.by(() => {
      const bands = JSON.parse(bandsText) as GridBand[];
      return bands.length > 1 ? bands : null;
    });

    const star = new Actor(lead, () => this.bands);
    const compared = $derived(workspace.comparedWith(entry));
    $effect(() => {
      const other = compared?.field ? compared : null;
      const isAlike = other && datasetKind(other.dataset) === datasetKind(lead.dataset);
      this.rival = untrack(
        () => other && new Actor(other, () => null, isAlike ? entry.look : undefined),
      );
    });
    let companions = $state.raw<Actor[]>([]);
    $effect(() => {
      const beside = compared?.field ? [] : workspace.companionsOf(entry);
      const others = beside.flatMap(({ exploration }) => exploration ?? []);
      companions = untrack(() =>
        others.map((other) => {
          follow(other, lead);
          // Compared as text, as the bands are.
          const text = $derived(
            JSON.stringify(
              this.bands?.map((band) => variantFor(other.choices, shownRange(choices, band))) ??
                null,
            ),
          );
          return new Actor(other, () => JSON.parse(text) as (Variant | null)[] | null);
        }),
      );
    });
    this.actors = $derived(this.rival ? [star, this.rival] : [star, ...companions]);

    this.legends = $derived.by(() => {
      const legends: Production['legends'] = [];
      for (const actor of this.actors) {
        const unit = legendUnit(actor.exploration.choices);
        const { rival } = this;
        const isShared = actor === star && rival && legendUnit(rival.exploration.choices) === unit;
        const suggested = scaleHolding([
          actor.suggestedScale,
          isShared ? rival.suggestedScale : null,
        ]);
        if (!suggested && actor === star) break;
        if (!suggested || legends.some((legend) => legend.unit === unit)) continue;
        const chosen = COLOUR_MAPS[suggested.map].diverging
          ? display.divergingMap
          : display.sequentialMap;
        const map = suggested.map === 'cyclic' ? suggested.map : chosen;
        legends.push({
          unit,
          scale: { ...suggested, map, ...(actor === star ? this.limits : null) },
        });
      }
      return legends;
    });

    this.recipe = $derived({
      actors: this.actors.map((actor) => {
        const recipe = actor.recipe(this.scaleOf(actor));
        const { clock } = choices;
        return actor === this.rival ? { ...recipe, time: alignedWith(recipe.time, clock) } : recipe;
      }),
      context: workspace.context,
      panels: this.#panels(),
      arrowColour: theme.token('--arrow'),
    });
    this.#keepUp();
  }

  #panels(): Recipe['panels'] {
    if (this.rival)
      return this.actors.map(({ exploration }, actor) => ({
        label: exploration.dataset.name,
        band: 0,
        actor,
      }));
    if (this.lead.display.layout === 'three') return [...THREE_VIEWS, { label: '', band: 0 }];
    return this.bands?.map(({ label }, band) => ({ label, band })) ?? [{ label: '', band: 0 }];
  }

  /** Datasets in the same unit share a scale, so that a colour means one value throughout. */
  scaleOf(actor: Actor): ColourScale | null {
    const unit = legendUnit(actor.exploration.choices);
    return this.legends.find((legend) => legend.unit === unit)?.scale ?? null;
  }

  /** The user's own limits, in place of the suggested ones. */
  get limits(): Limits | null {
    return this.lead.display.limits.get(this.#limitsKey) ?? null;
  }

  set limits(limits: Limits | null) {
    this.lead.display.limits.set(this.#limitsKey, limits);
  }

  get #limitsKey(): string {
    const { view, scalar } = this.lead.choices;
    return `${view} ${scalar.name}`;
  }

  /** Follows the clock and the recipe, one picture at a time: those passed meanwhile are skipped. */
  #keepUp(): void {
    const controller = new AbortController();
    const { signal } = controller;
    const wanted = $derived({
      recipe: this.recipe,
      position: moves(this.recipe) ? this.lead.playback.position : 0,
    });
    let busy = false;

    const catchUp = async (): Promise<void> => {
      busy = true;
      for (let shown: typeof wanted | undefined; !signal.aborted && shown !== wanted;) {
        const { recipe, position } = (shown = wanted);
        const { actors } = this;
        const fields = actors.map((actor) => actor.fields);
        try {
          const made = await pool.run({ priority: 'interactive', signal }, (job) =>
            compose(job, recipe, position),
          );
          this.composition = made;
          made.values.forEach((bands, actor) =>
            bands.forEach((values, band) => {
              const shading = recipe.actors[actor].shadings[band];
              const field = fields[actor][band];
              if (field) field.drawn = values && shading && { values, shading };
            }),
          );
        } catch (error) {
          // What a stale recipe was made from may have been freed meanwhile.
          if (signal.aborted || recipe !== this.recipe) continue;
          this.lead.playback.playing = false;
          messages.report('The picture could not be made', error);
        }
      }
      busy = false;
    };

    $effect(() => {
      void wanted;
      if (!busy) untrack(() => void catchUp());
    });
    $effect(() => () => controller.abort());
  }
}
