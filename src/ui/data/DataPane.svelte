<script lang="ts">
  import { Activity, Box, Layers2, Sigma, X } from '@lucide/svelte';
  import { datasetKind } from '../../core/model/dataset';
  import IconButton from '../controls/IconButton.svelte';
  import { workspace } from '../state/workspace.svelte';
  import { describePoints, describeRows } from './describe';

  const ICONS = { channels: Activity, surface: Layers2, volume: Box };
</script>

<nav aria-label="Data">
  <h2 class="heading">Data</h2>
  <ul>
    {#each workspace.entries as entry (entry)}
      {@const { dataset } = entry}
      {@const Icon = dataset.origin ? Sigma : ICONS[datasetKind(dataset)]}
      {@const active = workspace.active === entry}
      <li class:active style:margin-left="{12 * Math.min(3, workspace.depthOf(entry))}px">
        <button class="dataset" aria-current={active} onclick={() => workspace.show(entry)}>
          <Icon size={15} />
          <span class="name truncate" title={dataset.name}>{dataset.name}</span>
          <span class="size small soft truncate">
            {describePoints(dataset)}<br />{describeRows(dataset)}
          </span>
        </button>
        <IconButton icon={X} label="Close {dataset.name}" onclick={() => workspace.close(entry)} />
      </li>
    {/each}
  </ul>
</nav>

<style>
  nav {
    height: 100%;
    padding: 0 6px 12px;
    overflow-y: auto;
  }

  h2 {
    padding: 0 8px;
    line-height: var(--bar-height);
  }

  li {
    display: flex;
    margin-bottom: 2px;
    padding: 4px 4px 4px 0;
    border-radius: var(--radius);
    --control-height: 24px;
  }

  li:hover {
    background: var(--hover);
  }

  li.active {
    background: var(--accent-wash);
  }

  li:not(:hover, :focus-within, .active) :global(.icon) {
    opacity: 0;
  }

  .dataset {
    display: grid;
    flex: 1;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: center;
    column-gap: 8px;
    min-width: 0;
    padding: 2px 0 2px 8px;
    border: 0;
    border-radius: var(--radius);
    background: none;
    text-align: left;
    cursor: pointer;
  }

  .dataset :global(svg) {
    color: var(--ink-soft);
  }

  .active .dataset :global(svg) {
    color: var(--accent);
  }

  .name {
    font-weight: 550;
  }

  .size {
    grid-column: 2;
  }
</style>
