<script lang="ts">
  import type { Dataset } from '../../core/model/dataset';
  import type { ControlProps } from './control';
  import { boundsOf, coordinatesText, diagonalOf } from './suggested-placement';
  import TextControl from './TextControl.svelte';

  interface Props extends ControlProps {
    dataset?: Dataset;
    /** Two corners rather than one position. */
    isBox: boolean;
  }

  let { id, label, value, invalid, onchange, dataset, isBox }: Props = $props();

  const AXES = ['x', 'y', 'z'];

  /** A side of a box that is left empty lies just outside the data. */
  const outermost = $derived.by(() => {
    if (!dataset) return ['-1e9', '-1e9', '-1e9', '1e9', '1e9', '1e9'];
    const bounds = boundsOf(dataset);
    const margin = diagonalOf(bounds) / 1000;
    const sides = [...bounds.min.map((x) => x - margin), ...bounds.max.map((x) => x + margin)];
    return coordinatesText(sides, dataset).split(',');
  });
  const names = $derived(
    isBox ? ['from', 'to'].flatMap((end) => AXES.map((axis) => `${axis} ${end}`)) : AXES,
  );
  const items = $derived(value.split(','));

  function change(index: number, text: string): void {
    const next = names.map((_, at) => (at === index ? text.replace(',', '.') : items[at]) ?? '');
    onchange((isBox ? next.map((item, at) => item || outermost[at]) : next).join());
  }
</script>

<div class="coordinates">
  {#each names as name, index (name)}
    <TextControl
      id={index === 0 ? id : undefined}
      label="{label} {name}"
      placeholder={name}
      value={items[index] ?? ''}
      {invalid}
      onchange={(text) => change(index, text)}
    />
  {/each}
  {#if isBox && value}
    <button type="button" class="button quiet small" onclick={() => onchange('')}>
      Remove the box
    </button>
  {/if}
</div>

<style>
  .coordinates {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 4px;
  }

  button {
    grid-column: 1 / -1;
    justify-self: end;
    color: var(--accent);
    --control-height: 20px;
  }
</style>
