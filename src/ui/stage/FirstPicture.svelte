<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import { dataOutput } from '../../core/project/output';
  import Progress from '../jobs/Progress.svelte';
  import { loadLibrary } from '../graphs/plot/library.svelte';
  import { Entry } from '../state/entry.svelte';
  import GeometryViewer from '../viewer/GeometryViewer.svelte';
  import Viewer from '../viewer/Viewer.svelte';
  import type { Preview } from '../reading/importer.svelte';

  let { preview }: { preview: Preview } = $props();

  /** The share of the reading that is left to the picture. */
  const PICTURE_FIRST = 0.25;
  /** With this long to go, the workers have enough in hand not to wait for the page. */
  const PLOTLY_SECONDS = 4;

  // svelte-ignore state_referenced_locally (it is made anew for each preview)
  const { dataset, ticket } = preview;
  const { name } = dataset;
  const entry = new Entry(
    {
      name,
      node: {
        kind: 'measurement',
        id: '',
        name,
        paths: [],
        dataset: name,
        reading: {},
        corrections: {},
        children: [],
      },
      output: dataOutput(dataset, { signature: '', fingerprint: '' }),
    },
    () => undefined,
  );
  entry.show();

  $effect(() => void (preview.pose = entry.display.pose));
  // Plotly holds up the page as it starts, which matters less now than when the map arrives.
  $effect(() => {
    if ((ticket.fraction ?? 0) > PICTURE_FIRST && (ticket.secondsLeft ?? 0) > PLOTLY_SECONDS)
      untrack(loadLibrary).catch(() => undefined);
  });
  onDestroy(() => entry.dispose());
</script>

<div class="first-picture">
  <div class="bar row">
    <span class="soft truncate spacer">
      {entry.isGeometry ? 'The mesh' : 'One frame'} of {name}. Levels follow when all is read.
    </span>
    <Progress activity={ticket} />
  </div>
  {#if entry.exploration}
    <Viewer exploration={entry.exploration} />
  {:else}
    <GeometryViewer {entry} />
  {/if}
</div>

<style>
  .first-picture {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    height: 100%;
  }

  .bar {
    height: var(--bar-height);
    padding: 0 14px;
    border-bottom: 1px solid var(--line);
  }
</style>
