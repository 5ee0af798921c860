<script lang="ts">
  import { binsPerRow } from '../../../../core/explore/heat-tasks';
  import type { BandTable } from '../../../../core/model/band-table';
  import { isLevelUnit } from '../../../../core/model/derived-units';
  import type { Waves } from '../../../../core/model/waves';
  import { convectionText } from '../../../../core/wavenumber/describe';
  import { isPatch } from '../../../../core/wavenumber/grid';
  import { clampFraction, valueAt } from '../../../../viz/plots/axis';
  import type { Figure } from '../../../../viz/plots/figure';
  import { Computation } from '../../../state/computation.svelte';
  import type { Exploration } from '../../../state/exploration.svelte';
  import { heatFigure } from '../../figure/heat-figure';
  import { bandRows } from '../../figure/map-rows';
  import { bandGuide, speedGuides } from '../../figure/wave-guides';
  import { bandsWithin, chosenBands, isPerHertz, waveColouring } from '../../figure/wave-reading';
  import Panel from '../../panel/Panel.svelte';
  import Graph from '../../plot/Graph.svelte';
  import { Zoom } from '../../plot/zoom.svelte';
  import { getSlot } from '../../slot.svelte';

  let { exploration, waves, bands }: { exploration: Exploration; waves: Waves; bands: BandTable } =
    $props();

  const { choices } = $derived(exploration);
  const slot = getSlot();
  const zoom = new Zoom();
  // A speed is a straight line only on a linear axis.
  const log = $derived(slot.toggle('Logarithmic frequency axis'));
  const count = $derived(bands.centre.length);
  const merged = $derived(bands.division === 'fft' ? binsPerRow(count, waves.counts[0]) : 1);
  const chosen = $derived(chosenBands(choices, bands));

  const map = new Computation(() => {
    const spans = Array.from({ length: Math.floor(count / merged) }, (_, row) => {
      const [first, last] = [row * merged, (row + 1) * merged - 1];
      const centre = (bands.centre[first] + bands.centre[last]) / 2;
      return {
        low: bands.low[first],
        centre,
        high: bands.high[last],
        bins: { start: first, end: last + 1 },
      };
    });
    const { rows, sums } = bandRows(spans, slot.timeUnit);
    const rowOf = new Uint32Array(spans.length * merged);
    sums.forEach(({ start, end }, row) => rowOf.fill(row, start, end));
    const [matrix] = choices.scalar.matrices;
    const request = { matrix, grid: waves, inDecibels: isLevelUnit(choices.unit), rows, rowOf };
    return { work: (job) => job.run('wavenumberMap', request) };
  });

  const figure = $derived.by((): Figure | null => {
    if (!map.value) return null;
    const title = `${isPatch(waves) ? 'kx' : 'Wavenumber'} (rad/m)`;
    const { heat, ...plain } = heatFigure(
      slot,
      zoom,
      title,
      map.value,
      waveColouring(choices, waves, merged),
      log.on,
    );
    const guides = [
      ...speedGuides(waves, plain.y, slot.timeUnit),
      bandGuide(chosen, chosen.name, plain.x, slot.timeUnit),
    ];
    return { ...plain, heat: heat && { ...heat, guides } };
  });

  /** In Hz, where a press that is still held began. */
  let pressed: number | null = null;

  function choose(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (!figure || event.buttons !== 1) return void (pressed = null);
    const { bottom, height } = event.currentTarget.getBoundingClientRect();
    const hertz =
      valueAt(figure.y, clampFraction((bottom - event.clientY) / height)) / slot.timeUnit;
    if (event.type === 'pointerdown') pressed = hertz;
    if (pressed === null) return;
    const range = { low: Math.min(pressed, hertz), high: Math.max(pressed, hertz) };
    const within = bandsWithin(bands, range);
    const under = bands.high.findIndex((high) => high >= hertz);
    choices.band = within && range;
    choices.sourceBand = within
      ? (within.start + within.end - 1) >> 1
      : under < 0
        ? count - 1
        : under;
  }

  const caption = $derived([
    waves.slowness ? `convection: ${convectionText(waves.slowness, waves)}` : 'no convective ridge',
    `per wavenumber${isPerHertz(choices) ? '' : merged > 1 ? ` and ${merged} bins` : bands.division === 'fft' ? ' and bin' : ' and band'}`,
    isPatch(waves) && 'totalled over ky',
    choices.assumption,
  ]);
</script>

<Panel
  title="Wavenumber and frequency"
  hint={isPatch(waves) ? 'Drag up or down to choose a band' : undefined}
  {caption}
  toggles={[log, slot.strouhal]}
>
  {#if figure}
    <Graph label="Level by wavenumber and frequency" {figure} {zoom}>
      {#snippet overlay()}
        <div role="presentation" onpointerdown={choose} onpointermove={choose}></div>
      {/snippet}
    </Graph>
  {/if}
</Panel>

<style>
  div {
    position: absolute;
    inset: 0;
    cursor: crosshair;
  }
</style>
