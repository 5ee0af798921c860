import { ownTask } from '../../services/own-task';
import { stage } from '../../scene/stage.svelte';

type Library = typeof import('../../../viz/plots/plot');

/** In ms. A picture that takes longer than this is not worth an empty graph. */
const LONGEST_WAIT = 3000;

let library: Promise<Library> | undefined;

/** Plotly holds up the page as it starts, so a 3D picture that is about to be drawn goes first. */
export function loadLibrary(): Promise<Library> {
  return (library ??= load());
}

async function load(): Promise<Library> {
  await pictureDrawn();
  const loaded = await import('../../../viz/plots/plot');
  await loaded.warmUp(ownTask);
  await ownTask();
  return loaded;
}

async function pictureDrawn(): Promise<void> {
  let stop: (() => void) | undefined;
  await new Promise((resolve) => {
    setTimeout(resolve, LONGEST_WAIT);
    stop = $effect.root(() => {
      $effect(() => {
        if (stage.production?.actors.some(({ updating }) => updating)) return undefined;
        const request = requestAnimationFrame(() => setTimeout(resolve));
        return () => cancelAnimationFrame(request);
      });
    });
  });
  stop?.();
}
