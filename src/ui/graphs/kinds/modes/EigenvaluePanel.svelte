<script lang="ts">
  import { highestPoint } from '../../../../core/explore/percentiles';
  import { convert } from '../../../../core/explore/series';
  import { bandCount, bandName } from '../../../../core/model/band-table';
  import type { BandTable } from '../../../../core/model/band-table';
  import { eigenvaluesAt, powerAt } from '../../../../core/model/decomposition';
  import type { Decomposition } from '../../../../core/model/decomposition';
  import { formatCount } from '../../../../core/model/format-number';
  import { fractionOf, valueAt } from '../../../../viz/plots/axis';
  import { formatShare } from '../../../state/shown-mode';
  import type { Exploration } from '../../../state/exploration.svelte';
  import { theme } from '../../../services/theme.svelte';
  import { figureOf, spanOf } from '../../figure/overlay';
  import { formatValue } from '../../figure/value-axis';
  import Panel from '../../panel/Panel.svelte';
  import BandTrack from '../../plot/BandTrack.svelte';
  import Graph from '../../plot/Graph.svelte';
  import { Zoom } from '../../plot/zoom.svelte';
  import { getSlot } from '../../slot.svelte';
  import { eigenvalueAxis, eigenvalueLines, rankColour } from './eigenvalue-lines';

  interface Props {
    exploration: Exploration;
    decomposition: Decomposition;
    bands: BandTable;
  }

  let { exploration, decomposition, bands }: Props = $props();

  const { choices } = $derived(exploration);
  const { mode, sourceBand } = $derived(choices);
  const rank = $derived(mode?.rank);
  const last = $derived(bandCount(bands) - 1);
  const slot = getSlot();
  const zoom = new Zoom();
  /** From hertz to the axis. */
  const factor = $derived(slot.timeUnit);

  const lines = $derived(
    eigenvalueLines(decomposition, bands, { factor, chosen: rank, ink: theme.token('--ink') }),
  );
  const x = $derived(
    zoom.of({ title: slot.frequencyTitle, ...spanOf(lines, slot.logFrequency.on) }),
  );
  const figure = $derived(figureOf({ lines, notes: [] }, x, eigenvalueAxis));
  const chosen = $derived({
    low: factor * bands.low[sourceBand],
    high: factor * bands.high[sourceBand],
  });

  const levelOf = (power: number): number => convert(power, lines[0].series.conversion);
  const nameOf = (band: number): string =>
    bandName(bands, band, slot.strouhal?.on ? factor : undefined);
  const nearestBand = (value: number): number =>
    highestPoint(bands.centre.map((hertz) => -Math.abs(factor * hertz - value)));
  const summary = $derived(
    mode
      ? `mode ${mode.rank + 1} at ${nameOf(sourceBand)}, ${formatShare(mode.share)} of the power`
      : nameOf(sourceBand),
  );

  const format = {
    x: (value: number) => nameOf(nearestBand(value)),
    y(level: number, unit: string, at: number): string {
      const whole = levelOf(powerAt(decomposition, nearestBand(at)));
      return `${formatValue(level, unit)} · ${formatShare(10 ** ((level - whole) / 10))}`;
    },
  };

  function chooseRank(wanted: number): void {
    if (!mode || wanted < 0 || wanted >= decomposition.kept) return;
    choices.scalar = choices.scalars[choices.scalars.indexOf(choices.scalar) - mode.rank + wanted];
  }

  /** A click takes the nearest mode that was kept, and a drag follows the present one. */
  function chooseRankAt(height: number): void {
    const level = valueAt(figure.y, height);
    const kept = eigenvaluesAt(decomposition, choices.sourceBand).slice(0, decomposition.kept);
    chooseRank(highestPoint(kept.map((power) => -Math.abs(levelOf(power) - level))));
  }

  function pressKey(event: KeyboardEvent): void {
    const band = {
      ArrowLeft: sourceBand - 1,
      ArrowRight: sourceBand + 1,
      PageDown: sourceBand - 10,
      PageUp: sourceBand + 10,
      Home: 0,
      End: last,
    }[event.key];
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (band !== undefined) choices.sourceBand = Math.min(last, Math.max(0, band));
    else if (step) chooseRank((rank ?? 0) + step);
    else return;
    event.preventDefault();
  }

  const caption = $derived([
    decomposition.quantities.length > 1 && `${lines[0].quantity} together`,
    lines[0].basis,
    formatCount(decomposition.segments, 'segment'),
    lines.some(({ unlisted }) => unlisted) && 'grey: later modes',
    choices.assumption,
  ]);
</script>

<Panel
  title="Eigenvalues"
  quantity={lines[0].quantity}
  keyed
  hint={mode ? 'Click a line to see that mode' : undefined}
  method="shaded: {summary}"
  {caption}
  toggles={[slot.logFrequency, slot.strouhal]}
>
  <Graph label="Eigenvalues" {figure} {zoom} {format} marks={() => ({ band: chosen })}>
    {#snippet overlay()}
      <BandTrack
        axis={x}
        band={chosen}
        role="slider"
        tabindex={0}
        aria-label="Mode. Left and right choose the frequency, and up and down the rank."
        aria-valuemin={0}
        aria-valuemax={last}
        aria-valuenow={sourceBand}
        aria-valuetext={summary}
        onchoose={(at) => (choices.sourceBand = nearestBand(at))}
        onpick={chooseRankAt}
        onkeydown={pressKey}
      >
        {#if mode}
          {const across = $derived(fractionOf(x, factor * mode.frequency))}
          {const up = $derived(fractionOf(figure.y, levelOf(mode.gain ** 2 / 2)))}
          {#if across > -1e-9 && across < 1 + 1e-9 && up >= 0}
            <i
              style:left="{100 * across}%"
              style:bottom="{100 * up}%"
              style:background={rankColour(mode.rank)}
            ></i>
          {/if}
        {/if}
      </BandTrack>
    {/snippet}
  </Graph>
</Panel>

<style>
  i {
    position: absolute;
    width: 12px;
    height: 12px;
    border: 2px solid var(--panel);
    border-radius: 50%;
    translate: -50% 50%;
  }
</style>
