<script lang="ts">
  import { convert } from '../../../core/explore/series';
  import { formatNumber } from '../../../core/model/format-number';
  import { valueAt } from '../../../viz/plots/axis';
  import type { Figure } from '../../../viz/plots/figure';
  import { cellAt } from '../../../viz/plots/heat';
  import type { Heat } from '../../../viz/plots/heat';

  interface Props {
    figure: Figure;
    heat: Heat;
    /** Its place along each axis, from 0 to 1. */
    pointer: { x: number; y: number };
  }

  let { figure, heat, pointer }: Props = $props();

  const { columns, rows, values } = $derived(heat.cells);
  const column = $derived(cellAt(columns, valueAt(figure.x, pointer.x)));
  const row = $derived(cellAt(rows, valueAt(figure.y, pointer.y)));
  const value = $derived(convert(values[row * columns.centres.length + column], heat.conversion));
</script>

<i style:left="{100 * pointer.x}%" style:bottom="{100 * pointer.y}%"></i>
<dl class={['facts small', { leftward: pointer.x > 0.5 }]}>
  <dt>{figure.x.title}</dt>
  <dd>{formatNumber(columns.centres[column], 6)}</dd>
  <dt>{figure.y.title}</dt>
  <dd>{formatNumber(rows.centres[row], 5)}</dd>
  <dt>{heat.title}</dt>
  <dd><b>{formatNumber(value)}</b></dd>
</dl>

<style>
  dl,
  i {
    position: absolute;
    pointer-events: none;
  }

  dl {
    top: 6px;
    right: 6px;
    row-gap: 0;
    padding: 4px 8px;
    border-radius: var(--radius);
    background: var(--panel);
  }

  .leftward {
    right: auto;
    left: 6px;
  }

  i {
    width: 9px;
    height: 9px;
    border: 1.5px solid var(--preview);
    border-radius: 50%;
    translate: -50% 50%;
  }
</style>
