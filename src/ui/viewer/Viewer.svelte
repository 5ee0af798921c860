<script lang="ts">
  import { vectorAt } from '../../core/geometry/vector';
  import { formatFixed, withUnit } from '../../core/model/format-number';
  import type { Hit, Scene } from '../../viz/scene';
  import { form } from '../calculate/form.svelte';
  import { previewOf } from '../calculate/preview';
  import { pinFrom } from '../compare/link.svelte';
  import { rescueFocus } from '../controls/rescue-focus';
  import HotSpotMarks from '../hot-spots/HotSpotMarks.svelte';
  import { legendUnit, obstacleTo, subtitleOf, titleOf } from '../scene/captions';
  import { Production } from '../scene/production.svelte';
  import { isRinging } from '../scene/ringing';
  import { studioOf } from '../scene/open-studio';
  import type { Exploration } from '../state/exploration.svelte';
  import { stage } from '../scene/stage.svelte';
  import { theme } from '../services/theme.svelte';
  import { workspace } from '../state/workspace.svelte';
  import Canvas from './Canvas.svelte';
  import Legend from './Legend.svelte';
  import PinMarkers from './PinMarkers.svelte';
  import { framedWith, outlineOf, sourceOf } from './setting';

  let { exploration }: { exploration: Exploration } = $props();

  // svelte-ignore state_referenced_locally (the stage is made anew for each exploration)
  const production = new Production(exploration);
  const { entry, dataset } = $derived(exploration);
  const draft = $derived(form.draft?.dataset === exploration.dataset ? form.draft : null);
  const source = $derived(sourceOf(entry));
  $effect(() => source?.prepareSurface());
  const framed = $derived.by(() => {
    const { positions } = dataset.geometry;
    return positions && entry.surface && source?.surface && framedWith(source.surface, positions);
  });
  /** A draft's observers. As text, so that the camera stays put while other settings are changed. */
  let marks = $state('');
  $effect(() => {
    if (!draft?.seat.parentId) marks = '';
    else if (draft.prepared ?? draft.spec) marks = draft.prepared?.marks?.points?.join() ?? '';
  });
  const aside = $derived(
    marks && entry.surface
      ? framedWith(entry.surface, Float64Array.from(marks.split(','), Number))
      : null,
  );
  const obstacle = $derived(obstacleTo(production));
  let hover = $state.raw<(Hit & { x: number; y: number }) | null>(null);

  $effect(() => {
    stage.production = production;
    return () => {
      if (stage.production === production) stage.production = null;
    };
  });

  function connect(scene: Scene): () => void {
    $effect(() => {
      const drawn = draft ? previewOf(draft) : source?.surface && outlineOf(source.surface);
      scene.setOverlay(drawn ? { ...drawn, colour: theme.token('--preview') } : null);
    });
    const openStudio = (): ReturnType<typeof studioOf> => studioOf(production, scene);
    stage.openStudio = openStudio;
    stage.flyTo = (destination) => scene.flyTo(destination);
    return () => {
      if (stage.openStudio === openStudio) stage.openStudio = stage.flyTo = null;
    };
  }

  /** A pin belongs to the dataset that was clicked, so a click on a companion turns to that. */
  function pick({ owner, point, position }: Hit): void {
    if (draft?.picking.target) return draft.picking.accept(position);
    const clicked = production.actors[owner].exploration;
    if (production.actors[owner] === production.rival)
      return void pinFrom(exploration, clicked, point);
    clicked.pins.add(point);
    if (clicked !== exploration) workspace.show(clicked.entry);
  }

  /** In the main panel. A grid of bands has none, since hot spots belong to one band. */
  function locate(scene: Scene, point: number): ReturnType<Scene['locate']> {
    const { positions } = dataset.geometry;
    const panel = production.recipe.panels.findIndex(({ actor, label }) => actor === 0 || !label);
    if (!positions || panel < 0 || panel >= scene.panels().length) return null;
    return scene.locate(vectorAt(positions, point), panel);
  }

  function leaveEnd({ currentTarget }: { currentTarget: HTMLElement }): void {
    const { playback } = exploration;
    playback.seek(Math.round(playback.last / 2));
    void rescueFocus(currentTarget.closest('section')?.querySelector('canvas'));
  }

  const readout = $derived.by(() => {
    const actor = hover && production.actors[hover.owner];
    const scale = actor && production.scaleOf(actor);
    if (!hover || !actor || !scale) return null;
    const { dataset, choices } = actor.exploration;
    const field = actor.fields[production.recipe.panels[hover.panel]?.band];
    const value = formatFixed(field?.valueAt(hover.point) ?? NaN, (scale.max - scale.min) / 1000);
    const whose = production.actors.length > 1 ? `${dataset.name}, ` : '';
    return {
      ...hover,
      value: withUnit(value, legendUnit(choices)),
      place: `${whose}point ${dataset.numbers?.[hover.point] ?? hover.point}`,
    };
  });
</script>

<Canvas
  {entry}
  {framed}
  {aside}
  panels={production.composition?.panels ?? []}
  labels={production.composition?.recipe.panels.map(({ label }) => label)}
  title={titleOf(production)}
  subtitle={subtitleOf(production)}
  updating={production.actors.some(({ updating }) => updating)}
  onPick={pick}
  onHover={(over) => (hover = over)}
>
  {#snippet children(scene, drawn)}
    <div {@attach () => connect(scene)}><PinMarkers {exploration} {scene} {drawn} /></div>
    <HotSpotMarks {dataset} {drawn} locate={(point) => locate(scene, point)} />
    {#if draft?.picking.target}
      {const { picking } = $derived(draft)}
      <div class="prompt row" role="status">
        {picking.prompt}
        <button class="button" onclick={() => picking.stop()}>
          {picking.target?.kind === 'contour' ? 'Done' : 'Cancel'}
        </button>
      </div>
    {:else if isRinging(exploration)}
      <div class="prompt row" role="status">
        Near the record's ends, the filter can ring like this.
        <button class="button" onclick={leaveEnd}>Go to the middle</button>
      </div>
    {/if}
    {#if obstacle}
      <p class="floating centred" role="status">{obstacle}</p>
    {:else if readout}
      <div class="floating readout small" style:left="{readout.x}px" style:top="{readout.y}px">
        <b>{readout.value}</b>
        <span class="soft">{readout.place}</span>
      </div>
    {/if}
  {/snippet}
  {#snippet legends()}
    {#each obstacle ? [] : production.legends as { unit, scale }, index (index)}
      <Legend {unit} {scale} range={index === 0 ? production : undefined} />
    {/each}
  {/snippet}
</Canvas>

<style>
  .prompt {
    position: absolute;
    bottom: 56px;
    left: 50%;
    /* Over the legend, which on a phone would hide its button. */
    z-index: 1;
    width: max-content;
    max-width: calc(100% - 20px);
    padding: 4px 4px 4px 12px;
    border: 1px solid var(--accent);
    border-radius: 8px;
    background: var(--panel);
    box-shadow: var(--shadow);
    translate: -50%;
  }

  .prompt button {
    flex: none;
  }

  .readout {
    white-space: nowrap;
    translate: -50% calc(-100% - 10px);
  }
</style>
