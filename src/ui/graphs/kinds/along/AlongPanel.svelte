<script lang="ts">
  import { extentOf, seriesLength } from '../../../../core/explore/series';
  import Segmented from '../../../controls/Segmented.svelte';
  import { Computation } from '../../../state/computation.svelte';
  import type { Exploration } from '../../../state/exploration.svelte';
  import { theme } from '../../../services/theme.svelte';
  import { chanceAlong, withReference } from '../../figure/against';
  import { alongLine, frameOf, profileOf } from '../../figure/along';
  import { figureOf, overlayOf } from '../../figure/overlay';
  import { isLine, Placing } from '../../figure/placing';
  import { formatValue, valueAxis } from '../../figure/value-axis';
  import AbscissaChooser from '../../panel/AbscissaChooser.svelte';
  import Panel from '../../panel/Panel.svelte';
  import Graph from '../../plot/Graph.svelte';
  import { Zoom } from '../../plot/zoom.svelte';
  import { getSlot } from '../../slot.svelte';
  import { alongTitle } from './title';

  let { exploration }: { exploration: Exploration } = $props();

  const QUANTITIES = [
    { value: true, label: 'In band', hint: 'The level in the chosen band' },
    { value: false, label: 'Instant', hint: 'The value in the present frame, unfiltered' },
  ];
  /** A logarithmic axis cannot reach a first point at zero, so it covers this ratio. */
  const LOG_SPAN = 1000;

  const { choices, dataset, playback, field } = $derived(exploration);
  const slot = getSlot();
  const { settings } = slot;
  const placing = new Placing(slot);
  const zoom = new Zoom();
  const asLevel = $derived(settings.levelAlong && choices.segmentation !== null);
  const frame = $derived(asLevel || dataset.timeless ? 0 : Math.round(playback.position));

  const placed = new Computation(() => {
    const wanted = slot.sources.flatMap((source) => {
      const request = placing.requestFor(source.dataset);
      return request ? [{ source, request }] : [];
    });
    return {
      work: (job) =>
        Promise.all(
          wanted.map(async ({ source, request }) => ({
            source,
            places: await job.run('placePoints', request),
          })),
        ),
    };
  });

  const read = new Computation(() => {
    const wanted = (placed.value ?? []).flatMap(({ source, places }) => {
      const theirs = asLevel ? 0 : frameOf(source, exploration, frame);
      const profile = theirs === null ? null : profileOf(source, asLevel, theirs);
      return profile ? [{ source, places, profile }] : [];
    });
    return {
      subject: placed.value,
      work: (job) =>
        Promise.all(wanted.map(async (one) => ({ ...one, values: await one.profile.read(job) }))),
    };
  });

  const overlaid = $derived(
    overlayOf(slot, (source) =>
      (read.value ?? [])
        .filter((one) => one.source === source)
        .map(({ profile, places, values }) =>
          alongLine(source, profile, places, values, theme.token('--ink')),
        ),
    ),
  );

  const { min, max } = $derived(
    extentOf((placed.value ?? []).map(({ places }) => [places.min, places.max])) ?? {
      min: 0,
      max: 1,
    },
  );
  const logPlaces = $derived(
    min >= 0 && max > min ? slot.toggle('Logarithmic position axis') : null,
  );

  const x = $derived.by(() => {
    const { title } = placing;
    if (logPlaces?.on) return zoom.of({ title, min: min || max / LOG_SPAN, max, log: true });
    const margin = max === min ? 0.5 : isLine(dataset) ? 0 : 0.03 * (max - min);
    return zoom.of({ title, min: min - margin, max: max + margin, log: false });
  });
  const figure = $derived(
    withReference(
      figureOf(overlaid, x, (curves) => valueAxis(curves, slot.logValues)),
      choices,
      (levels) => chanceAlong(levels[choices.sourceBand], x),
    ),
  );
  const format = { x: (value: number) => placing.format(value), y: formatValue };
  const thinned = $derived(figure.curves.some(({ x, series }) => x.length < seriesLength(series)));
</script>

<Panel
  title={alongTitle(dataset)}
  keyed
  caption={[choices.basis, thinned && 'thinned, keeping the extremes', choices.assumption]}
  toggles={[logPlaces, slot.logValuesOf(figure)]}
>
  {#snippet tools()}
    {#if !asLevel && !field && dataset.time.frames > 1}
      <input type="range" aria-label="Frame" max={playback.last} bind:value={playback.position} />
    {/if}
    {#if choices.segmentation}
      <Segmented label="Quantity" options={QUANTITIES} bind:value={settings.levelAlong} />
    {/if}
    <AbscissaChooser {placing} />
  {/snippet}
  <Graph label="Values at each point" {figure} {zoom} {format} />
</Panel>
