<script lang="ts">
  import { WIDEST_SEGMENT } from '../../core/explore/long-record';
  import { WINDOW_LABELS } from '../../core/analysis/segmentation';
  import { formatCount, formatNumber } from '../../core/model/format-number';
  import { binSpacing, nyquist } from '../../core/signal/bands';
  import { defaultOverlap, segmentCount } from '../../core/signal/segments';
  import { WINDOWS } from '../../core/signal/windows';
  import { spanLength } from '../../core/store/matrix';
  import { wholeBetween } from '../controls/checks';
  import NumberField from '../controls/NumberField.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import { FEWEST_FRAMES, usualWidth } from '../state/choices.svelte';
  import type { Choices } from '../state/choices.svelte';
  import Section from '../controls/Section.svelte';

  let { choices }: { choices: Choices } = $props();

  const BASES = [
    { value: false, label: 'per bin' },
    { value: true, label: 'per Hz' },
  ];

  const { frames } = $derived(choices.dataset.time);
  const { width, grid, bandBins } = $derived(choices);
  const averages = $derived(segmentCount(frames, width, defaultOverlap(width)));
  const note = $derived(
    (grid ? `Δf ${formatNumber(binSpacing(grid), 3)} Hz, ` : '') + formatCount(averages, 'average'),
  );
</script>

<Section title="Spectrum" {note} folded>
  <dl class="facts">
    <dt title="Tapers each segment, so that a loud bin leaks less into the others">Window</dt>
    <dd>
      <select aria-label="Window" bind:value={choices.window}>
        {#each WINDOWS as name (name)}
          <option value={name}>{WINDOW_LABELS[name]}</option>
        {/each}
      </select>
    </dd>
    <dt title="Longer segments give finer bins, but fewer averages">Segment</dt>
    <dd>
      <NumberField
        label="Segment width"
        unit="frames"
        value={width}
        check={wholeBetween(FEWEST_FRAMES, Math.min(frames, WIDEST_SEGMENT))}
        onchange={(to) => (choices.width = to)}
        onclear={() => (choices.width = usualWidth(choices.dataset))}
      />
    </dd>
    <dt
      title="A tone keeps its level per bin, and broadband noise per Hz, when the segment changes"
    >
      Narrow band
    </dt>
    <dd><Segmented label="Narrow-band level" options={BASES} bind:value={choices.perHertz} /></dd>
    <dt title="Segments overlap by half">Averages</dt>
    <dd>{formatCount(averages)}</dd>
    {#if grid}
      <dt>Bin width, Δf</dt>
      <dd>{formatNumber(binSpacing(grid))} Hz</dd>
      <dt>Nyquist frequency</dt>
      <dd>{formatNumber(nyquist(grid.step))} Hz</dd>
    {/if}
    {#if bandBins}
      <dt>Bins in the band</dt>
      <dd>{formatCount(spanLength(bandBins))}</dd>
    {/if}
  </dl>
</Section>
