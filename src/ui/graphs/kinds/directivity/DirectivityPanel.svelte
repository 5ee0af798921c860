<script lang="ts">
  import Table from '@lucide/svelte/icons/table';
  import { convert } from '../../../../core/explore/series';
  import { bandName } from '../../../../core/model/band-table';
  import type { Curve } from '../../../../viz/plots/curve';
  import type { Figure } from '../../../../viz/plots/figure';
  import IconButton from '../../../controls/IconButton.svelte';
  import Segmented from '../../../controls/Segmented.svelte';
  import { shownRange } from '../../../scene/same-band';
  import { Computation } from '../../../state/computation.svelte';
  import type { Exploration } from '../../../state/exploration.svelte';
  import { pointName, ringsIn } from '../../../state/observers';
  import { overlayOf } from '../../figure/overlay';
  import Panel from '../../panel/Panel.svelte';
  import { getSlot } from '../../slot.svelte';
  import { bearingsOf, levelsIn, placeOf, planeName, radialAxis, ringLike } from './directivity';
  import PolarGraph from './PolarGraph.svelte';

  let { exploration }: { exploration: Exploration } = $props();

  /** Up to this many points, another dataset is drawn as markers alone, as measurements are. */
  const SPARSE = 24;
  /** Unlike the first pins, and legible in both themes and on paper. */
  const COLOUR = '#1295a8';

  const { choices, dataset, pins } = $derived(exploration);
  const slot = getSlot();
  const { settings } = slot;
  const rings = $derived(ringsIn(dataset));
  const ring = $derived(rings[settings.cut] ?? rings[0]);

  const read = new Computation(() => {
    const range = shownRange(choices);
    const wanted = slot.sources.flatMap((source) => {
      const theirs = ringLike(ring, ringsIn(source.dataset));
      const profile = theirs && levelsIn(source, range);
      return profile ? [{ source, ring: theirs, profile }] : [];
    });
    return {
      subject: ring,
      work: (job) =>
        Promise.all(wanted.map(async (one) => ({ ...one, values: await one.profile.read(job) }))),
    };
  });
  const found = $derived(read.value ?? []);
  const own = $derived(found.find(({ source }) => source === exploration));

  const figure = $derived.by((): Figure => {
    const { lines, notes } = overlayOf(slot, (source) =>
      found
        .filter((one) => one.source === source && one.profile.unit === own?.profile.unit)
        .map(({ ring: { angles, points }, profile: { name, unit, conversion }, values }) => {
          const isSparse = source.dataset !== dataset && points.length <= SPARSE;
          const around = Float64Array.from(points, (point) => values[point]);
          return {
            name,
            unit,
            quantity: name,
            colour: COLOUR,
            series: { x: angles, values: around, conversion },
            style: source === exploration ? 'bold' : isSparse ? 'dots' : 'line',
          };
        }),
    );
    const curves = lines.flatMap((line): Curve[] => {
      const { series } = line;
      if (!('values' in series) || 'step' in series.x) return [];
      const y = Array.from(series.values, (value) => convert(value, series.conversion));
      return [{ ...line, x: [...series.x], y }];
    });
    const elsewhere = found
      .filter((one) => placeOf(one.ring) !== placeOf(ring))
      .map((one) => `${one.source.dataset.name}: ${placeOf(one.ring)}`);
    const marked = pins.list.flatMap(({ point, name, colour }) => {
      const at = ring.points.indexOf(point);
      return own && at >= 0
        ? [{ name, colour, angle: ring.angles[at], value: curves[0].y[at] }]
        : [];
    });
    const isHalf = curves.length > 0 && curves.every(({ x }) => x[x.length - 1] <= 180);
    return {
      curves,
      x: { title: 'Angle (°)', min: 0, max: isHalf ? 180 : 360, log: false },
      y: radialAxis(curves),
      polar: { pins: marked },
      notes: own ? [...notes, ...elsewhere] : [],
    };
  });

  const band = $derived.by(() => {
    if (choices.band) return choices.bandLabel;
    if (dataset.bands) return bandName(dataset.bands, choices.sourceBand, dataset.scales?.time);
    return choices.segmentation ? 'overall' : '';
  });
</script>

<Panel
  title="Directivity"
  caption={[band, own && figure.y.title, placeOf(ring), bearingsOf(ring), choices.assumption]}
>
  {#snippet tools()}
    {#if rings.length > 1}
      <Segmented
        label="Cut"
        options={rings.map((cut, value) => ({ value, label: planeName(cut) }))}
        bind:value={settings.cut}
      />
    {/if}
    {#if slot.kinds().some(({ value }) => value === 'levels')}
      <IconButton icon={Table} label="Table of levels" onclick={() => slot.become('levels')} />
    {/if}
  {/snippet}
  {#if exploration.silence}
    <div class="placeholder"><p>{exploration.silence}</p></div>
  {:else if !own && !read.pending && choices.band && exploration.spectra.value}
    <div class="placeholder"><p>No bin of the spectrum lies in this band. Widen it.</p></div>
  {:else if own}
    <PolarGraph
      {figure}
      nameAt={(at) => pointName(dataset, ring.points[at])}
      onchoose={(at) => pins.toggle(ring.points[at])}
    />
  {/if}
</Panel>
