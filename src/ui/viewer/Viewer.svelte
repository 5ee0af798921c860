<script lang="ts">
  import { formatFixed, withUnit } from '../../core/model/format-number';
  import type { SurfaceScene } from '../../viz/scene';
  import type { Exploration } from '../state/exploration.svelte';
  import type { Field } from '../state/field.svelte';
  import { theme } from '../state/theme.svelte';
  import Legend from './Legend.svelte';
  import { Picture } from './picture.svelte';
  import PinMarkers from './PinMarkers.svelte';
  import Triad from './Triad.svelte';
  import ViewTools from './ViewTools.svelte';

  let { exploration, field }: { exploration: Exploration; field: Field } = $props();

  const { dataset, choices, pins, surface } = $derived(exploration);
  const picture = $derived(new Picture(exploration, field));
  const subtitle = $derived(
    [choices.view === 'level' && choices.levelUnit, choices.assumption].filter(Boolean).join(' · '),
  );

  let scene = $state.raw<SurfaceScene>();
  let fault = $state('');
  let hover = $state.raw<{ point: number; x: number; y: number } | null>(null);
  /** Changes whenever the scene is drawn, so that what floats over it can follow. */
  let drawn = $state(0);
  let edges = $state(false);
  let smooth = $state(true);

  function attachScene(canvas: HTMLCanvasElement): () => void {
    let detached = false;
    import('../../viz/scene').then(
      ({ SurfaceScene }) => {
        if (detached) return;
        // Asked first, with the settings of a default context, to fail quietly and for one reason.
        if (!document.createElement('canvas').getContext('webgl2')) {
          fault =
            'The 3D view needs WebGL2, which this browser does not offer. Turn on its graphics ' +
            'acceleration, or try another. Spectra, levels and pins by number work without it.';
          return;
        }
        scene = new SurfaceScene(canvas, {
          onPick: (point) => pins.add(point),
          onHover: (over) => (hover = over),
          onDraw: () => (drawn = performance.now()),
        });
      },
      () => (fault = 'The 3D view could not be loaded. Check the connection and reload the page.'),
    );
    return () => {
      detached = true;
      scene?.dispose();
    };
  }

  function pinCentre(event: KeyboardEvent): void {
    const point = event.key === 'Enter' ? scene?.pointAtCentre() : null;
    if (typeof point === 'number') pins.add(point);
  }

  $effect(() => {
    const { points } = dataset;
    if (surface.value && points.mesh) scene?.setSurface(surface.value, points.location);
  });
  $effect(() => scene?.setOptions({ smooth, edges, dark: theme.dark }));
  $effect(() => {
    if (!surface.value) return;
    const { scale, gain, offset, values } = picture;
    scene?.setValues(scale && values);
    if (!scale) return;
    const [min, max] = [scale.min, scale.max].map((limit) => (limit - offset) / gain);
    scene?.setColourScale({ map: scale.map, min, max });
  });
</script>

<section class="viewer" aria-label="3D view">
  {#if fault}
    <div class="placeholder" role="alert"><p>{fault}</p></div>
  {:else}
    <canvas
      tabindex="0"
      aria-label="{picture.title}. Arrow keys turn the view, plus and minus zoom, and Enter pins the centre."
      onkeydown={pinCentre}
      {@attach attachScene}
    ></canvas>
    <div class="caption">
      <h2 class="truncate">{picture.title}</h2>
      {#if subtitle}<p class="small soft">{subtitle}</p>{/if}
    </div>
    {#if scene && surface.value}
      <PinMarkers {exploration} {scene} {drawn} />
      <Triad {scene} {drawn} />
      <ViewTools {scene} bind:edges bind:smooth />
    {/if}
    {#if picture.obstacle}
      <p class="obstacle" role="status">{picture.obstacle}</p>
    {:else if picture.scale}
      <Legend {picture} scale={picture.scale} />
      {#if hover}
        {@const resolution = (picture.scale.max - picture.scale.min) / 1000}
        <div class="readout small" style:left="{hover.x}px" style:top="{hover.y}px">
          <b>{withUnit(formatFixed(picture.valueAt(hover.point), resolution), picture.unit)}</b>
          <span class="soft">point {hover.point}</span>
        </div>
      {/if}
    {/if}
  {/if}
</section>

<style>
  .viewer {
    position: relative;
    flex: 1;
    min-height: 0;
    overflow: hidden;
    background: var(--canvas);
  }

  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
    outline-offset: -2px;
  }

  .caption,
  .obstacle,
  .readout {
    position: absolute;
    padding: 5px 10px;
    border-radius: var(--radius);
    background: var(--veil);
    pointer-events: none;
  }

  .caption {
    top: 10px;
    left: 10px;
    max-width: 50%;
  }

  h2 {
    font-size: var(--text-body);
    font-weight: 600;
  }

  .obstacle {
    top: 50%;
    left: 50%;
    translate: -50% -50%;
  }

  .readout {
    padding: 2px 8px;
    white-space: nowrap;
    translate: -50% calc(-100% - 10px);
  }
</style>
