<script lang="ts">
  import Table from '@lucide/svelte/icons/table';
  import { formatCount } from '../../../../core/model/format-number';
  import {
    binSpacing,
    FEWEST_RELIABLE_BINS,
    proportionalBands,
  } from '../../../../core/signal/bands';
  import { spanLength } from '../../../../core/store/matrix';
  import IconButton from '../../../controls/IconButton.svelte';
  import Segmented from '../../../controls/Segmented.svelte';
  import { FEWEST_FRAMES, lacksUnit } from '../../../state/choices.svelte';
  import type { Resolution } from '../../../state/choices.svelte';
  import type { Exploration } from '../../../state/exploration.svelte';
  import { theme } from '../../../services/theme.svelte';
  import { limitsToggle } from '../../figure/limits';
  import { levelSymbol, methodOf, powerReading, spectraOf } from '../../figure/spectrum';
  import Panel from '../../panel/Panel.svelte';
  import { getSlot } from '../../slot.svelte';
  import LevelTable from './LevelTable.svelte';
  import SpectrumGraph from './SpectrumGraph.svelte';

  let { exploration }: { exploration: Exploration } = $props();

  const RESOLUTIONS: { value: Resolution; label: string; hint: string }[] = [
    { value: 'narrow', label: 'Narrow', hint: 'Every bin of the transform' },
    { value: 'third', label: '⅓ octave', hint: 'Standard bands. Click one to choose it.' },
    { value: 'octave', label: 'Octave', hint: 'Standard bands. Click one to choose it.' },
  ];

  const slot = getSlot();
  const linear = $derived(slot.toggle('Power in place of dB'));
  const { choices, dataset } = $derived(exploration);
  const { grid, resolution } = $derived(choices);
  const bands = $derived(
    grid && resolution !== 'narrow' ? proportionalBands(resolution, grid) : null,
  );
  const invitation = $derived(
    bands ? 'Click a band to choose it' : 'Drag across it to choose a band',
  );
  let tabulated = $state(false);
  const asTable = $derived(tabulated && bands !== null);

  const shown = $derived({
    resolution,
    perHertz: choices.perHertz,
    weighted: choices.weighted,
    linear: linear.on && !asTable,
    limited: limitsToggle(slot).on,
  });
  const spectra = $derived(spectraOf(exploration, shown, theme.token('--ink')));

  const caption = $derived.by(() => {
    if (!grid) return [];
    const { basis } = powerReading(choices, binSpacing(grid), choices);
    const hollow = !asTable && bands?.some(({ bins }) => spanLength(bins) < FEWEST_RELIABLE_BINS);
    const hasGaps = bands?.some(({ low }, at) => at > 0 && low > 1.001 * bands[at - 1].high);
    return [
      basis,
      hollow && `hollow: under ${FEWEST_RELIABLE_BINS} bins`,
      asTable && hasGaps ? 'bands with no bin are left out' : '',
      choices.assumption,
    ];
  });

  const isWeighted = $derived(levelSymbol(choices, shown) !== 'dB');

  function toggleWeighting(): void {
    choices.weighted = !isWeighted;
    if (linear.on) linear.set(false);
  }

  function toggleTable(): void {
    tabulated = !asTable;
    if (resolution === 'narrow') choices.resolution = 'third';
  }
</script>

<Panel
  title="Spectrum"
  hint={grid && !choices.band && !asTable ? invitation : ''}
  {caption}
  method={methodOf(choices)}
  keyed={!asTable}
  toggles={grid && !asTable ? [slot.logFrequency, slot.strouhal, linear, limitsToggle(slot)] : []}
>
  {#snippet tools()}
    {#if grid}
      <Segmented label="Resolution" options={RESOLUTIONS} bind:value={choices.resolution} />
      {#if choices.canWeight || lacksUnit(choices)}
        <button
          class="button quiet weighting"
          title={choices.canWeight
            ? 'Weights this spectrum as the ear does, by IEC 61672. Maps and other graphs stay unweighted.'
            : 'It needs a pressure in Pa. Give the unit in the inspector.'}
          disabled={!choices.canWeight}
          aria-pressed={isWeighted}
          onclick={toggleWeighting}
        >
          dB(A)
        </button>
      {/if}
      <IconButton
        icon={Table}
        label="Table of band levels"
        aria-pressed={asTable}
        onclick={toggleTable}
      />
    {/if}
  {/snippet}

  {#if !choices.segmentation}
    <div class="placeholder">
      <p>
        A spectrum needs a history of at least {FEWEST_FRAMES} frames, and this has
        {formatCount(dataset.time.frames)}. Export more time steps of an unsteady run.
      </p>
    </div>
  {:else if exploration.silence}
    <div class="placeholder"><p>{exploration.silence}</p></div>
  {:else if !grid}
    <div class="placeholder"><p>The spectrum needs the time step. Enter it above.</p></div>
  {:else}
    <!-- The graph stays under the table, so that its numbers can still be saved. -->
    <div class={['graph', { covered: asTable }]}>
      <SpectrumGraph {choices} {grid} {spectra} {bands} {shown} />
    </div>
    {#if bands && asTable}
      {const { unit } = $derived(powerReading(choices, binSpacing(grid), shown))}
      <div class="table"><LevelTable {choices} {spectra} {bands} {unit} /></div>
    {/if}
  {/if}
</Panel>

<style>
  .graph,
  .table {
    position: absolute;
    inset: 0;
  }

  .covered {
    opacity: 0;
    visibility: hidden;
  }

  .weighting {
    padding: 0 var(--segment-padding, 7px);
    color: var(--ink-soft);
  }
</style>
