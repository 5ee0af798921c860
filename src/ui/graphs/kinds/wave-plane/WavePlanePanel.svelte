<script lang="ts">
  import type { BandTable } from '../../../../core/model/band-table';
  import { isLevelUnit } from '../../../../core/model/derived-units';
  import type { Waves } from '../../../../core/model/waves';
  import { spanLength } from '../../../../core/store/matrix';
  import type { Axis } from '../../../../viz/plots/axis';
  import { marginOf } from '../../../../viz/plots/figure';
  import type { Figure } from '../../../../viz/plots/figure';
  import { Computation } from '../../../state/computation.svelte';
  import type { Exploration } from '../../../state/exploration.svelte';
  import { scaleOf } from '../../figure/heat-figure';
  import { planeGuides } from '../../figure/wave-guides';
  import { chosenBands, waveColouring } from '../../figure/wave-reading';
  import Panel from '../../panel/Panel.svelte';
  import Graph from '../../plot/Graph.svelte';
  import { Zoom } from '../../plot/zoom.svelte';

  let { exploration, waves, bands }: { exploration: Exploration; waves: Waves; bands: BandTable } =
    $props();

  const { choices } = $derived(exploration);
  const zoom = new Zoom();
  let width = $state(0);
  let height = $state(0);

  const plane = new Computation(() => {
    const chosen = chosenBands(choices, bands);
    const [matrix] = choices.scalar.matrices;
    const request = { matrix, grid: waves, inDecibels: isLevelUnit(choices.unit), bands: chosen };
    return {
      subject: matrix,
      work: async (job) => ({ chosen, cells: await job.run('wavenumberPlane', request) }),
    };
  });

  const about = (title: string, reach: number): Axis => ({
    title,
    min: -reach,
    max: reach,
    log: false,
  });

  const figure = $derived.by((): Figure | null => {
    if (!plane.value) return null;
    const { chosen, cells } = plane.value;
    const colouring = waveColouring(choices, waves, spanLength(chosen));
    const heat = {
      cells,
      ...colouring,
      scale: scaleOf(cells, colouring),
      guides: planeGuides(waves, chosen),
    };
    const reaches = [cells.columns, cells.rows].map(({ edges }) => edges[edges.length - 1]);
    const whole = {
      curves: [],
      heat,
      x: about('kx (rad/m)', reaches[0]),
      y: about('ky (rad/m)', reaches[1]),
    };
    // One scale on both axes keeps the circle round. The map fills the width unless that would crop the ridge.
    const { left, right, top, bottom } = marginOf(whole);
    const aspect = Math.max(1, height - top - bottom) / Math.max(1, width - left - right);
    const across =
      1.2 * Math.max(...heat.guides.flatMap(({ y }) => y.map((ky) => Math.abs(ky) || 0)));
    const x = zoom.of(
      about(whole.x.title, Math.max(reaches[0], Math.min(across, reaches[1]) / aspect)),
    );
    return { ...whole, x, y: about(whole.y.title, (aspect * (x.max - x.min)) / 2) };
  });
</script>

<Panel
  title="Wavenumber plane"
  caption={[plane.value?.chosen.name, 'per wavenumber', choices.assumption]}
>
  <div bind:clientWidth={width} bind:clientHeight={height}>
    {#if figure}<Graph label="Level by kx and ky" {figure} {zoom} />{/if}
  </div>
</Panel>

<style>
  div {
    height: 100%;
  }
</style>
