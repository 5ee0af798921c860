<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { SceneEvents, SurfaceScene } from '../../viz/scene';
  import type { Entry } from '../state/entry.svelte';
  import { theme } from '../state/theme.svelte';
  import { workspace } from '../state/workspace.svelte';
  import Triad from './Triad.svelte';
  import ViewTools from './ViewTools.svelte';

  interface Props extends Partial<Pick<SceneEvents, 'onPick' | 'onHover'>> {
    entry: Entry;
    title: string;
    subtitle?: string;
    /** Fades a picture that is about to be replaced. */
    updating?: boolean;
    /** Laid over the canvas once it has its surface. The number changes whenever that is drawn. */
    children?: Snippet<[SurfaceScene, number]>;
  }

  let { entry, title, subtitle, updating, onPick, onHover, children }: Props = $props();

  const { display, surface } = $derived(entry);
  const location = $derived(entry.dataset.points.mesh && entry.dataset.points.location);
  let scene = $state.raw<SurfaceScene>();
  /** The surface that the scene has been given. */
  let shown = $state.raw<unknown>(null);
  let fault = $state('');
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
          onPick: (point, position) => onPick?.(point, position),
          onHover: (over) => onHover?.(over),
          onDraw() {
            drawn = performance.now();
            if (scene && shown === surface) display.pose = scene.pose;
          },
        });
      },
      () => (fault = 'The 3D view could not be loaded. Check the connection and reload the page.'),
    );
    return () => {
      detached = true;
      scene?.dispose();
    };
  }

  $effect(() => {
    if (!scene || !surface || !location) return;
    scene.setSurface(surface, location, display.pose);
    shown = surface;
  });
  $effect(() => {
    if (shown) scene?.setContext(workspace.context);
  });
  $effect(() =>
    scene?.setOptions({ smooth: display.smooth, edges: display.edges, dark: theme.dark }),
  );
</script>

<section aria-label="3D view">
  {#if fault}
    <div class="placeholder" role="alert"><p>{fault}</p></div>
  {:else}
    <canvas
      class:updating
      tabindex="0"
      aria-label="{title}. Arrow keys turn the view, plus and minus zoom, and Enter picks the centre."
      onkeydown={(event) => event.key === 'Enter' && scene?.pickCentre()}
      {@attach attachScene}
    ></canvas>
    <div class="floating caption">
      <h2 class="truncate">{title}</h2>
      {#if subtitle}<p class="small soft">{subtitle}</p>{/if}
    </div>
    <p class="floating centred waiting soft" class:updating aria-hidden={!updating}>Computing…</p>
    {#if scene && shown}
      {#key shown}{@render children?.(scene, drawn)}{/key}
      <Triad {scene} {drawn} />
      <ViewTools {scene} bind:edges={display.edges} bind:smooth={display.smooth} />
    {/if}
  {/if}
</section>

<style>
  section {
    position: relative;
    flex: 1;
    height: 100%;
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
  .updating {
    transition: opacity 150ms 250ms;
  }

  canvas.updating {
    opacity: 0.25;
  }

  .waiting:not(.updating) {
    opacity: 0;
  }

  section :global(.floating) {
    position: absolute;
    padding: 5px 10px;
    border-radius: var(--radius);
    background: var(--veil);
    pointer-events: none;
  }

  section :global(.centred) {
    top: 50%;
    left: 50%;
    translate: -50% -50%;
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
</style>
