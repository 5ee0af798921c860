<script lang="ts">
  import { averagingWeights } from '../../core/geometry/measure';
  import { bandCount } from '../../core/model/band-table';
  import { formatCount, formatNumber } from '../../core/model/format-number';
  import { describePoints, describeRows } from '../data/describe';
  import type { Entry } from '../state/entry.svelte';
  import Section from '../controls/Section.svelte';

  let { entry }: { entry: Entry } = $props();

  const { dataset } = $derived(entry);
  const { frames, start } = $derived(dataset.time);
  const step = $derived(entry.exploration?.choices.step ?? null);
  const dimension = $derived(
    [3, 2].find((candidate) => dataset.geometry.dimensions.includes(candidate)),
  );
  const size = $derived(
    averagingWeights(dataset.geometry).reduce((sum, weight) => sum + weight, 0),
  );
  const parts = $derived(dataset.points.mesh?.parts.map(({ name }) => name) ?? []);
  const note = $derived(
    [describePoints(dataset), describeRows(dataset)].filter(Boolean).join(', '),
  );
</script>

<Section title="Dataset" {note} folded={!entry.isGeometry}>
  <dl class="facts">
    <dt>Format</dt>
    <dd>{dataset.format}</dd>
    {#if entry.node.kind === 'measurement'}
      {const files = $derived(entry.node.paths.join(', '))}
      <dt>Files</dt>
      <dd>{files}</dd>
    {/if}
    <dt>Size</dt>
    <dd>{describePoints(dataset)}</dd>
    {#if dimension}
      <dt>{dimension === 3 ? 'Volume' : 'Area'}</dt>
      <dd>{formatNumber(size, 5)} {dimension === 3 ? 'm³' : 'm²'}</dd>
    {/if}
    {#if parts.length > 1}
      <dt>Parts</dt>
      <dd title={parts.join(', ')}>{formatCount(parts.length)}</dd>
    {/if}
    {#if dataset.bands}
      <dt>Bands</dt>
      <dd>{formatCount(bandCount(dataset.bands))}</dd>
    {/if}
    {#if frames > 0 && !dataset.timeless}
      <dt>Frames</dt>
      <dd>{formatCount(frames)}</dd>
    {/if}
    {#if step !== null && frames > 1}
      <dt>Time</dt>
      <dd>{formatNumber(start, 6)} to {formatNumber(start + (frames - 1) * step, 6)} s</dd>
    {/if}
  </dl>
  {#if entry.isGeometry}
    <label class="row">
      <input type="checkbox" bind:checked={entry.isContext} />Show it around the other data
    </label>
  {/if}
</Section>
