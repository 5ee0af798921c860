<script lang="ts">
  import { bandName } from '../../../../core/model/band-table';
  import type { BandTable } from '../../../../core/model/band-table';
  import type { Line } from '../../../../viz/plots/curve';
  import { Computation } from '../../../state/computation.svelte';
  import type { Exploration } from '../../../state/exploration.svelte';
  import { theme } from '../../../services/theme.svelte';
  import { figureOf, spanOf } from '../../figure/overlay';
  import { formatValue, valueAxis } from '../../figure/value-axis';
  import Panel from '../../panel/Panel.svelte';
  import BandTrack from '../../plot/BandTrack.svelte';
  import Graph from '../../plot/Graph.svelte';
  import { Zoom } from '../../plot/zoom.svelte';
  import { getSlot } from '../../slot.svelte';

  let { exploration, bands }: { exploration: Exploration; bands: BandTable } = $props();

  const { choices, dataset } = $derived(exploration);
  const slot = getSlot();
  const zoom = new Zoom();
  const factor = $derived(slot.timeUnit);
  const looks: Record<string, Pick<Line, 'name' | 'colour' | 'style'>> = $derived({
    total: { name: 'Total', colour: theme.token('--ink'), style: 'bold' },
    convective: { name: 'Convective', colour: '#2f80ed', style: 'line' },
    acoustic: { name: 'Acoustic', colour: '#e8590c', style: 'bold' },
    floor: { name: 'Floor', colour: '#6f8fa8', style: 'dots' },
  });

  const parts = new Computation(() => {
    const { scalars } = choices;
    return {
      work: (job) =>
        Promise.all(
          scalars.map(async ({ name, matrices }) => {
            const { trace } = await job.run('analysePoint', {
              matrices,
              point: 0,
              segmentation: null,
            });
            return { name, values: trace ?? new Float64Array() };
          }),
        ),
    };
  });
  const lines = $derived(
    Object.entries(looks).flatMap(([key, look]): Line[] => {
      const values = parts.value?.find(({ name }) => name === key)?.values;
      if (!values) return [];
      const series = {
        x: bands.centre.map((hertz) => factor * hertz),
        values,
        conversion: { scale: 1 },
      };
      const style = values.length === 1 ? 'dots' : look.style;
      return [{ ...look, style, series, quantity: 'Parts', unit: choices.unit }];
    }),
  );
  const x = $derived.by(() => {
    const edges = [bands.low, bands.high].map((side) =>
      Array.from(side, (hertz) => factor * hertz),
    );
    const spanned = lines.map((line): Line => ({
      ...line,
      edges: edges[0].map((low, at) => [low, edges[1][at]]),
    }));
    return zoom.of({
      title: slot.frequencyTitle,
      ...spanOf(spanned.slice(0, 1), slot.logFrequency.on),
    });
  });
  const figure = $derived(
    figureOf({ lines, notes: [] }, x, (curves) => valueAxis(curves, slot.logValues)),
  );
  const chosen = $derived({
    low: factor * bands.low[choices.sourceBand],
    high: factor * bands.high[choices.sourceBand],
  });
  /** The limits of the split belong beside the curves, and those of the bands do not. */
  const limits = $derived(
    dataset.notes.filter(({ kind, text }) => kind !== 'method' && /acoustic|apart/.test(text)),
  );

  function bandAt(value: number): number {
    const band = bands.high.findIndex((high) => factor * high > value);
    return band < 0 ? bands.high.length - 1 : band;
  }

  const format = {
    x: (value: number) => bandName(bands, bandAt(value), slot.strouhal?.on ? factor : undefined),
    y: formatValue,
  };
</script>

<Panel
  title="Acoustic and convective parts"
  keyed
  caption={[choices.basis, choices.assumption]}
  method={limits.map(({ text }) => text).join(' ')}
  toggles={[slot.logFrequency, slot.strouhal, slot.logValuesOf(figure)]}
>
  <div class="split">
    {#if lines.length > 0}
      <Graph label="Parts by band" {figure} {zoom} {format} marks={() => ({ band: chosen })}>
        {#snippet overlay()}
          <BandTrack axis={x} band={chosen} onchoose={(at) => (choices.sourceBand = bandAt(at))} />
        {/snippet}
      </Graph>
      <ul class="small soft">
        {#each limits as { text } (text)}<li>{text}</li>{/each}
      </ul>
    {/if}
  </div>
</Panel>

<style>
  .split {
    display: grid;
    grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100%;
  }

  ul {
    display: grid;
    gap: 3px;
    margin: 0;
    padding: 4px 16px 12px 28px;
  }
</style>
