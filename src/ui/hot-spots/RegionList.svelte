<script lang="ts">
  import { tick } from 'svelte';
  import { sizeUnit } from '../../core/explore/hot-spots';
  import type { Region } from '../../core/explore/hot-spots';
  import { formatCount, formatFixed, formatNumber } from '../../core/model/format-number';
  import type { Exploration } from '../state/exploration.svelte';
  import { marks } from './marks.svelte';
  import { visit } from './visit';

  interface Props {
    exploration: Exploration;
    label: string;
    regions: Region[];
    /** Which of their levels ranks them. */
    by: 'peak' | 'mean';
  }

  let { exploration, label, regions, by }: Props = $props();

  const LENGTHS = [
    ['', 1],
    ['c', 0.01],
    ['m', 0.001],
  ] as const;

  const { choices, dataset, pins } = $derived(exploration);
  const unit = $derived(sizeUnit(dataset));

  function nameOf({ point, part }: Region): string {
    if (by === 'mean' && part) return part;
    const { points, numbers } = dataset;
    return (
      (points.mesh ? undefined : points.names?.[point]) ?? `Point ${numbers?.[point] ?? point}`
    );
  }

  function detailsOf({ size, part }: Region): string {
    if (!dataset.points.mesh) return '';
    const extent = unit ? measure(size) : formatCount(size, 'point');
    return by === 'peak' && part && dataset.points.mesh.parts.length > 1
      ? `${extent} · ${part}`
      : extent;
  }

  /** In metres, centimetres or millimetres, whichever needs no leading zeros. */
  function measure(size: number): string {
    const dimension = ['m', 'm²', 'm³'].indexOf(unit) + 1;
    const [prefix, length] =
      LENGTHS.find(([, one]) => size >= 0.1 * one ** dimension) ?? LENGTHS[2];
    return `${formatNumber(size / length ** dimension, 2)} ${prefix}${unit}`;
  }

  function placeOf({ point }: Region): string | undefined {
    const position = dataset.geometry.positions?.subarray(3 * point, 3 * point + 3);
    return (
      position &&
      `Loudest at (${Array.from(position, (x) => formatNumber(Number(x.toFixed(9)))).join(', ')}) m`
    );
  }

  /** The new pin's card, above the list, must not push the list out of sight. */
  async function choose(region: Region, row: HTMLElement): Promise<void> {
    visit(exploration, region);
    await tick();
    row.scrollIntoView({ block: 'nearest' });
  }

  function percent(share: number): string {
    return share < 0.001 ? '<0.1%' : `${formatFixed(100 * share, 0.1)}%`;
  }
</script>

<div>
  <div class="line small soft" aria-hidden="true">
    <span class="what">{label}</span><span>{by === 'peak' ? 'Peak' : 'Mean'}</span><span>
      Share
    </span>
  </div>
  <ol aria-label={label}>
    {#each regions as region, at (at)}
      {const pin = $derived(
        by === 'peak' ? pins.list.find(({ point }) => point === region.point) : undefined,
      )}
      <li>
        <button
          class="line"
          title={placeOf(region)}
          onclick={(event) => choose(region, event.currentTarget)}
          onpointermove={() => (marks.stressed = region.point)}
          onpointerleave={() => (marks.stressed = null)}
          onfocus={() => (marks.stressed = region.point)}
          onblur={() => (marks.stressed = null)}
        >
          <span class={['rank small', { pinned: pin }]} style:--pin={pin?.colour}>{at + 1}</span>
          <span class="name truncate">{nameOf(region)}</span>
          <span>{formatFixed(choices.toLevel(region[by]), 0.1)} dB</span>
          <span>{percent(region.share)}</span>
          <span class="details truncate small soft">{detailsOf(region)}</span>
        </button>
      </li>
    {/each}
  </ol>
</div>

<style>
  ol {
    margin: 0;
    padding: 0;
    list-style: none;
  }

  .line {
    display: grid;
    grid-template-columns: 20px minmax(0, 1fr) 60px 44px;
    column-gap: 6px;
    align-items: center;
    width: calc(100% + 12px);
    margin: 0 -6px;
    padding: 3px 6px;
    text-align: right;
    white-space: nowrap;
  }

  button {
    min-height: 26px;
    border: 0;
    border-radius: var(--radius);
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;
  }

  button:hover {
    background: var(--accent-wash);
  }

  .what {
    grid-column: span 2;
    text-align: left;
  }

  .rank {
    border: 2px solid transparent;
    border-radius: 50%;
    color: var(--ink-soft);
    line-height: 16px;
    text-align: center;
  }

  .pinned {
    border-color: var(--pin);
    color: var(--ink);
  }

  .name,
  .details {
    text-align: left;
  }

  .details {
    grid-column: 2 / -1;
  }
</style>
