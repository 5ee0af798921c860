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
  import Triad from './Triad.svelte';
  import ViewTools from './ViewTools.svelte';

  let { exploration, field }: { exploration: Exploration; field: Field } = $props();

  const { dataset, display, pins, surface } = $derived(exploration);
  const picture = $derived(new Picture(exploration, field));
  const picking = $derived(exploration.draft?.picking);

  let scene = $state.raw<SurfaceScene>();
  let fault = $state('');
  let hover = $state.raw<{ point: number; x: number; y: number } | null>(null);
  /** Changes whenever the scene is drawn, so that what floats over it can follow. */
  let drawn = $state(0);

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
          onPick: (point, position) =>
            picking?.target ? picking.accept(position) : pins.add(point),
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
  $effect(() => {
    const { draft } = exploration;
    if (surface.value)
      scene?.setOverlay(draft && { ...previewOf(draft), colour: theme.token('--preview') });
  });
  $effect(() =>
    scene?.setOptions({ smooth: display.smooth, edges: display.edges, dark: theme.dark }),
  );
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
      class:updating={field.updating}
      tabindex="0"
      aria-label="{picture.title}. Arrow keys turn the view, plus and minus zoom, and Enter pins the centre."
      onkeydown={pinCentre}
      {@attach attachScene}
    ></canvas>
    <div class="caption">
      <h2 class="truncate">{picture.title}</h2>
      {#if picture.subtitle}<p class="small soft">{picture.subtitle}</p>{/if}
    </div>
    {#if scene && surface.value}
      <PinMarkers {exploration} {scene} {drawn} />
      <Triad {scene} {drawn} />
      <ViewTools {scene} bind:edges={display.edges} bind:smooth={display.smooth} />
    {/if}
    <p class="waiting soft" class:updating={field.updating} aria-hidden={!field.updating}>
      Computing…
    </p>
    {#if picking?.target}
      <div class="prompt row" role="status">
        {picking.prompt}
        <button class="button" onclick={() => picking.stop()}>
          {picking.target.kind === 'contour' ? 'Done' : 'Cancel'}
        </button>
      </div>
    {/if}
    {#if picture.obstacle}
      <p class="obstacle" role="status">{picture.obstacle}</p>
    {:else if picture.scale}
      <Legend {picture} scale={picture.scale} />
      {#if hover}
        {@const resolution = (picture.scale.max - picture.scale.min) / 1000}
        <div class="readout small" style:left="{hover.x}px" style:top="{hover.y}px">
          <b>{withUnit(formatFixed(picture.valueAt(hover.point), resolution), picture.unit)}</b>
          <span class="soft">point {dataset.numbers?.[hover.point] ?? hover.point}</span>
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

  /* Only after a delay, so that dragging a band that updates at once does not flicker. */
  canvas.updating {
    opacity: 0.25;
    transition: opacity 150ms 250ms;
  }

  .waiting:not(.updating) {
    opacity: 0;
  }

  .waiting.updating {
    transition: opacity 150ms 250ms;
  }

  .waiting,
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

  .waiting,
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
