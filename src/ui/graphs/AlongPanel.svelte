<script lang="ts">
  import { formatNumber, withUnit } from '../../core/model/format-number';
  import type { Curve } from '../../viz/plots/curve';
  import { Computation } from '../state/computation.svelte';
  import type { Exploration } from '../state/exploration.svelte';
  import { theme } from '../state/theme.svelte';
  import Graph from './Graph.svelte';
  import Panel from './Panel.svelte';
  import { formatValue, valueAxis } from './value-axis';
  import { Zoom } from './zoom.svelte';

  let { exploration }: { exploration: Exploration } = $props();

  const { choices, dataset } = $derived(exploration);
  const zoom = new Zoom();
  const row = new Computation<Float64Array>(() => {
    const { matrices, scalar } = choices;
    return { subject: scalar, work: (job) => job.run('readRow', { matrices, row: 0 }) };
  });

  /** Rakes and profiles go by the distance travelled along them, and loose points by their number. */
  const abscissa = $derived.by(() => {
    const { points, geometry, numbers, scales } = dataset;
    const { positions, sizes } = geometry;
    if (!points.mesh || !positions) {
      return {
        title: 'Point',
        unit: '',
        values: Array.from(sizes, (_, point) => numbers?.[point] ?? point),
      };
    }
    let distance = 0;
    const values = Array.from(sizes, (_, point) => {
      const stride = [0, 1, 2].map(
        (axis) => positions[3 * point + axis] - positions[3 * Math.max(0, point - 1) + axis],
      );
      return (distance += Math.hypot(...stride)) / (scales?.length ?? 1);
    });
    return scales?.length
      ? { title: 'Distance / L', unit: 'L', values }
      : { title: 'Distance (m)', unit: 'm', values };
  });

  const figure = $derived.by(() => {
    const { title, values } = abscissa;
    const y = Array.from(row.value ?? [], (value) => choices.scale * value);
    const style = dataset.points.mesh ? 'line' : 'dots';
    const curves: Curve[] = [
      { name: choices.signalName, colour: theme.token('--ink'), x: values, y, style },
    ];
    const [min, max] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
    const margin = style === 'dots' ? 0.5 : 0;
    const x = zoom.of({ title, min: min - margin, max: max + margin || 1, log: false });
    return { curves, x, y: valueAxis(curves, choices.scalar.name, choices.unit) };
  });

  const format = {
    x: (value: number) =>
      abscissa.unit ? withUnit(formatNumber(value), abscissa.unit) : `Point ${value}`,
    y: (value: number) => formatValue(value, choices.unit),
  };
</script>

<Panel title={dataset.points.mesh ? 'Along the line' : 'By point'} caption={choices.signalName}>
  <Graph label="Values at each point" {figure} {zoom} {format} />
</Panel>
