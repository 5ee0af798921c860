<script lang="ts">
  import type { Layer } from '../../viz/scene/description';
  import type { Entry } from '../state/entry.svelte';
  import { workspace } from '../state/workspace.svelte';
  import Canvas from './Canvas.svelte';

  let { entry }: { entry: Entry } = $props();

  const layers = $derived.by((): Layer[] => {
    const { surface } = entry;
    if (!surface) return [];
    const scale = { map: 'level', min: 0, max: 1 } as const;
    return [
      { kind: 'surface', surface, location: 'cell', values: null, scale, owner: 0 },
      ...workspace.context.map((other): Layer => ({ kind: 'ghost', surface: other })),
    ];
  });
</script>

<Canvas
  {entry}
  panels={[{ layers }]}
  title={entry.dataset.name}
  subtitle="Geometry alone, with no values"
/>
