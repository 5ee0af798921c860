<script lang="ts">
  import { convert, extentOf } from '../../core/explore/series';
  import { vectorAt } from '../../core/geometry/vector';
  import { formatCount } from '../../core/model/format-number';
  import type { ColourScale } from '../../viz/colour-scale';
  import type { Layer } from '../../viz/scene/description';
  import { levelsIn } from '../graphs/kinds/directivity/directivity';
  import HotSpotMarks from '../hot-spots/HotSpotMarks.svelte';
  import { Computation } from '../state/computation.svelte';
  import type { Exploration } from '../state/exploration.svelte';
  import Canvas from './Canvas.svelte';
  import Legend from './Legend.svelte';
  import ObserverDots from './ObserverDots.svelte';
  import { drawnIn, framedWith, sourceOf } from './setting';

  let { exploration }: { exploration: Exploration } = $props();

  /** In dB. An observer in a null would otherwise leave all the others one colour. */
  const WIDEST_RANGE = 30;

  const { entry, dataset, choices, display } = $derived(exploration);
  const source = $derived(sourceOf(entry));
  $effect(() => source?.prepareSurface());
  const surface = $derived(source?.surface ?? null);
  const { positions, factor } = $derived.by(() => {
    const own = dataset.geometry.positions ?? new Float64Array();
    return surface ? drawnIn(surface, own) : { positions: own, factor: 1 };
  });
  const framed = $derived(framedWith(surface, positions));

  const levels = new Computation(() => {
    const profile = levelsIn(exploration, choices.band);
    return (
      profile && {
        subject: dataset,
        work: async (job) =>
          (await profile.read(job)).map((power) => convert(power, profile.conversion)),
      }
    );
  });
  const scale = $derived.by((): ColourScale => {
    const { min, max } = extentOf([levels.value ?? []]) ?? { min: 0, max: 1 };
    const top = Math.ceil(max);
    const bottom = Math.min(top - 2, Math.max(top - WIDEST_RANGE, Math.floor(min)));
    return { map: display.sequentialMap, min: bottom, max: top };
  });

  const layers = $derived.by((): Layer[] => {
    const plain = { map: 'level', min: 0, max: 1 } as const;
    if (!surface) return [];
    return [{ kind: 'surface', surface, location: 'cell', values: null, scale: plain, owner: 0 }];
  });
</script>

<Canvas
  {entry}
  {framed}
  panels={[{ layers }]}
  title={choices.band ? `Level, ${choices.bandLabel}` : 'Overall level'}
  subtitle={factor > 1 ? `Source enlarged ${formatCount(factor)} times` : undefined}
>
  {#snippet children(scene, drawn)}
    <ObserverDots {exploration} {scene} {drawn} {positions} levels={levels.value} {scale} />
    <HotSpotMarks {dataset} {drawn} locate={(point) => scene.pixelOf(vectorAt(positions, point))} />
  {/snippet}
  {#snippet legends()}
    {#if levels.value}<Legend unit="dB" {scale} />{/if}
  {/snippet}
</Canvas>
