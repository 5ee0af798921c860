<script lang="ts">
  import { binsPerRow } from '../../../../core/explore/heat-tasks';
  import { isLevelUnit } from '../../../../core/model/derived-units';
  import { quantityOf } from '../../../../core/model/showing';
  import { binSpacing, proportionalBands } from '../../../../core/signal/bands';
  import { binCount } from '../../../../core/signal/segments';
  import { Computation } from '../../../state/computation.svelte';
  import type { Exploration } from '../../../state/exploration.svelte';
  import { fixedScale } from '../../../state/fixed-scale';
  import { heatFigure } from '../../figure/heat-figure';
  import type { Colouring } from '../../figure/heat-figure';
  import { bandRows, binRows, resultRows } from '../../figure/map-rows';
  import { Placing } from '../../figure/placing';
  import { methodOf, powerReading } from '../../figure/spectrum';
  import { axisTitle, suitsLog } from '../../figure/value-axis';
  import AbscissaChooser from '../../panel/AbscissaChooser.svelte';
  import Panel from '../../panel/Panel.svelte';
  import Graph from '../../plot/Graph.svelte';
  import { Zoom } from '../../plot/zoom.svelte';
  import { getSlot } from '../../slot.svelte';

  let { exploration }: { exploration: Exploration } = $props();

  const { choices, dataset, spectra } = $derived(exploration);
  const { grid, resolution } = $derived(choices);
  const slot = getSlot();
  const placing = new Placing(slot);
  const zoom = new Zoom();
  const bins = $derived(binCount(choices.width) - 1);
  const merged = $derived(binsPerRow(bins, dataset.geometry.sizes.length));

  const rows = $derived.by(() => {
    const factor = slot.timeUnit;
    if (!grid) return dataset.bands && resultRows(dataset.bands, factor);
    if (resolution === 'narrow') return binRows(bins, merged, binSpacing(grid), factor);
    return bandRows(proportionalBands(resolution, grid), factor);
  });

  const map = new Computation(() => {
    const matrices = grid ? spectra.value && [spectra.value.power] : choices.scalar.matrices;
    const request = placing.requestFor(dataset);
    if (!matrices || !request || !rows) return null;
    const wanted = { ...rows, matrices };
    return {
      async work(job) {
        const { values: places } = await job.run('placePoints', request);
        return { cells: await job.run('frequencyMap', { ...wanted, places }) };
      },
    };
  });
  const cells = $derived(map.value?.cells ?? null);

  const reading = $derived(grid && powerReading(choices, merged * binSpacing(grid), choices));
  const fixed = $derived(fixedScale(choices));
  const logColours = $derived(
    grid || fixed || isLevelUnit(choices.unit) || !(cells && cells.min >= 0)
      ? null
      : slot.toggle('Logarithmic colours', suitsLog(cells)),
  );
  const colouring: Colouring = $derived.by(() => {
    if (reading) return { conversion: reading.conversion, title: reading.unit, decibels: 1 };
    const { scale, scalar, unit } = choices;
    const title = axisTitle(quantityOf(dataset) ?? scalar.name, unit);
    if (fixed) return { conversion: { scale }, title, scale: fixed };
    if (logColours?.on)
      return { conversion: { scale, logFactor: 1 }, title: `log₁₀ ${title}`, decibels: 10 };
    return { conversion: { scale }, title, decibels: isLevelUnit(unit) ? 1 : undefined };
  });
</script>

<Panel
  title="Frequency map"
  caption={[reading?.basis ?? choices.basis, choices.assumption]}
  method={grid ? methodOf(choices) : ''}
  toggles={[slot.logFrequency, slot.strouhal, logColours]}
>
  {#snippet tools()}<AbscissaChooser {placing} />{/snippet}

  {#if exploration.silence}
    <div class="placeholder"><p>{exploration.silence}</p></div>
  {:else if cells}
    {const figure = $derived(heatFigure(slot, zoom, placing.title, cells, colouring))}
    <Graph label="Frequency map" {figure} {zoom} />
  {:else if map.value}
    <div class="placeholder">
      <p>Some points share a place on this axis, and would hide each other. Choose another.</p>
    </div>
  {/if}
</Panel>
