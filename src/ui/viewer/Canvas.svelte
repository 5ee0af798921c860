<script lang="ts">
  import { untrack } from 'svelte';
  import type { Snippet } from 'svelte';
  import type { Pose, SceneEvents, Scene } from '../../viz/scene';
  import type { Panel } from '../../viz/scene/description';
  import { wakeGraphics } from '../../workers/wake-graphics';
  import type { Entry } from '../state/entry.svelte';
  import { planeOf } from '../state/look.svelte';
  import { ownTask } from '../services/own-task';
  import { theme } from '../services/theme.svelte';
  import Caption from './Caption.svelte';
  import PanelMarks from './PanelMarks.svelte';
  import type { Framed } from './setting';
  import ViewTools from './ViewTools.svelte';

  interface Props extends Partial<Pick<SceneEvents, 'onPick' | 'onHover'>> {
    entry: Entry;
    /** What the camera opens on, if not the entry's own surface. */
    framed?: Framed | null;
    /** Shown for a while in its place, without the camera's moves being kept. */
    aside?: Framed | null;
    panels: Panel[];
    labels?: string[];
    title: string;
    subtitle?: string;
    /** Fades a picture that is about to be replaced. */
    updating?: boolean;
    /** Laid over the canvas once it has its surface. The number changes whenever that is drawn. */
    children?: Snippet<[Scene, number]>;
    legends?: Snippet;
  }

  let {
    entry,
    framed,
    aside,
    panels,
    legends,
    labels,
    title,
    subtitle,
    updating,
    onPick,
    onHover,
    children,
  }: Props = $props();

  const { display } = $derived(entry);
  const surface = $derived(aside ?? framed ?? entry.surface);
  let scene = $state.raw<Scene>();
  /** The surface that the camera has been framed on. */
  let shown = $state.raw<unknown>(null);
  let fault = $state('');
  let drawn = $state(0);
  let captionHeight = $state(0);
  let legendsWidth = $state(0);

  function notePose(pose: Pose | null): void {
    if (JSON.stringify(pose) !== JSON.stringify(display.pose)) display.pose = pose;
  }

  function attachScene(canvas: HTMLCanvasElement): () => void {
    let detached = false;
    Promise.all([import('../../viz/scene'), wakeGraphics()]).then(
      async ([{ Scene, contextOf }]) => {
        // Each of these steps waits for the graphics process.
        await ownTask();
        if (detached) return;
        if (!contextOf(canvas)) {
          fault =
            'The 3D view needs WebGL2, which this browser does not offer. Turn on its graphics ' +
            'acceleration, or try another. Spectra, levels and pins by number work without it.';
          return;
        }
        await ownTask();
        if (detached) return contextOf(canvas)?.getExtension('WEBGL_lose_context')?.loseContext();
        const made = new Scene(canvas, {
          onPick: (hit) => onPick?.(hit),
          onHover: (over) => onHover?.(over),
          onDraw() {
            drawn = performance.now();
            if (scene && shown === surface && !aside) notePose(scene.pose);
          },
        });
        await ownTask();
        if (detached) made.dispose();
        else scene = made;
      },
      () => (fault = 'The 3D view could not be loaded. Check the connection and reload the page.'),
    );
    return () => {
      detached = true;
      scene?.dispose();
    };
  }

  $effect(() => {
    if (!scene || !surface) return;
    void display.cameraMoves;
    scene.frame(surface, aside ? null : untrack(() => display.pose));
    shown = surface;
  });
  $effect(() => {
    if (shown) scene?.show(panels);
  });
  $effect(() => {
    const { smooth, edges, orthographic, clip, clipsOtherSide } = display;
    const plane = clip && planeOf(clip, clipsOtherSide ? 1 : -1);
    scene?.setOptions({ smooth, edges, orthographic, dark: theme.dark, clip: plane });
  });
</script>

<section
  aria-label="3D view"
  class={{ tiled: panels.length > 1, beside: Boolean(aside ?? framed) }}
  style:--caption="{captionHeight}px"
  style:--legends="{legendsWidth}px"
>
  {#if fault}
    <div class="placeholder" role="alert"><p>{fault}</p></div>
  {:else}
    <div class="picture">
      <canvas
        class={{ updating }}
        tabindex="0"
        aria-label="{title}. Arrow keys turn the view, plus and minus zoom, and Enter picks the centre."
        onkeydown={(event) => event.key === 'Enter' && scene?.pickCentre()}
        {@attach attachScene}
      ></canvas>
      {#if scene && shown}
        <PanelMarks {scene} {drawn} {labels} />
        {#key shown}{@render children?.(scene, drawn)}{/key}
      {/if}
    </div>
    <div class="floating caption" bind:offsetHeight={captionHeight}>
      <Caption {title} {subtitle} />
    </div>
    <p class={['floating centred waiting soft', { updating }]} aria-hidden={!updating}>
      Computing…
    </p>
    <div class="legends" bind:offsetWidth={legendsWidth}>{@render legends?.()}</div>
    {#if scene && shown}
      <div class="tools">
        <ViewTools {scene} bind:edges={display.edges} bind:smooth={display.smooth} />
      </div>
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
    container-type: size;
  }

  .picture {
    position: absolute;
    inset: 0;
  }

  .legends {
    position: absolute;
    top: 10px;
    right: 10px;
    display: flex;
    flex-direction: row-reverse;
    gap: 6px;
    height: min(290px, 100% - 66px);
  }

  .tools {
    position: absolute;
    right: 10px;
    bottom: 10px;
  }

  /* Observers reach to the edge of the frame, where the legend would hide them. */
  .beside .picture {
    right: var(--legends);
  }

  /* And in a narrow frame, so would the caption and the tools. */
  @container (max-aspect-ratio: 3 / 2) {
    .beside:not(.tiled) .picture {
      top: calc(var(--caption) + 10px);
      bottom: var(--below);
      --below: 48px;
    }
  }

  /* Small panels have no corner to spare, so what floats over a single one moves aside. */
  .tiled .picture {
    inset: max(62px, var(--caption) + 14px) max(84px, var(--legends) + 16px) 6px 10px;
  }

  .tiled .tools {
    top: 10px;
    bottom: auto;
  }

  .tiled .caption {
    width: auto;
    max-width: max(40%, 100% - 220px);
  }

  .tiled .legends {
    top: 62px;
    height: min(290px, 100% - 68px);
  }

  /* Too low for a legend above the tools. */
  @container (max-height: 230px) {
    .legends {
      height: calc(100% - 20px);
    }

    section:not(.tiled) .tools {
      right: calc(var(--legends) + 16px);
    }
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
    width: min-content;
  }
</style>
