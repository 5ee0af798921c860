<script lang="ts">
  import { formatFixed, withUnit } from '../../core/model/format-number';
  import type { SurfaceScene } from '../../viz/scene';
  import { previewOf } from '../calculate/preview';
  import type { Exploration } from '../state/exploration.svelte';
  import type { Field } from '../state/field.svelte';
  import { theme } from '../state/theme.svelte';
  import Legend from './Legend.svelte';
  import { Picture } from './picture.svelte';
  import PinMarkers from './PinMarkers.svelte';
  import Scene from './Scene.svelte';

  let { exploration, field }: { exploration: Exploration; field: Field } = $props();

  const { entry, dataset, pins, draft } = $derived(exploration);
  const picture = $derived(new Picture(exploration, field));
  let hover = $state.raw<{ point: number; x: number; y: number } | null>(null);

  function paint(scene: SurfaceScene): void {
    $effect(() =>
      scene.setOverlay(draft && { ...previewOf(draft), colour: theme.token('--preview') }),
    );
    $effect(() => {
      const { scale, gain, offset, values } = picture;
      scene.setValues(scale && values);
      if (!scale) return;
      const [min, max] = [scale.min, scale.max].map((limit) => (limit - offset) / gain);
      scene.setColourScale({ map: scale.map, min, max });
    });
  }
</script>

<Scene
  {entry}
  title={picture.title}
  subtitle={picture.subtitle}
  updating={field.updating}
  onPick={(point, position) =>
    draft?.picking.target ? draft.picking.accept(position) : pins.add(point)}
  onHover={(over) => (hover = over)}
>
  {#snippet children(scene, drawn)}
    <div {@attach () => paint(scene)}><PinMarkers {exploration} {scene} {drawn} /></div>
    {#if draft?.picking.target}
      {@const { picking } = draft}
      <div class="prompt row" role="status">
        {picking.prompt}
        <button class="button" onclick={() => picking.stop()}>
          {picking.target?.kind === 'contour' ? 'Done' : 'Cancel'}
        </button>
      </div>
    {/if}
    {#if picture.obstacle}
      <p class="floating centred" role="status">{picture.obstacle}</p>
    {:else if picture.scale}
      <Legend {picture} scale={picture.scale} />
      {#if hover}
        {@const resolution = (picture.scale.max - picture.scale.min) / 1000}
        <div class="floating readout small" style:left="{hover.x}px" style:top="{hover.y}px">
          <b>{withUnit(formatFixed(picture.valueAt(hover.point), resolution), picture.unit)}</b>
          <span class="soft">point {dataset.numbers?.[hover.point] ?? hover.point}</span>
        </div>
      {/if}
    {/if}
  {/snippet}
</Scene>

<style>
  .prompt {
    position: absolute;
    bottom: 56px;
    left: 50%;
    padding: 4px 4px 4px 12px;
    border: 1px solid var(--accent);
    border-radius: 8px;
    background: var(--panel);
    box-shadow: var(--shadow);
    white-space: nowrap;
    translate: -50%;
  }

  .readout {
    white-space: nowrap;
    translate: -50% calc(-100% - 10px);
  }
</style>
