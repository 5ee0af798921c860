<script lang="ts">
  import { objectToRecord } from '../../core/analysis/requirements';
  import { counterpartOf } from '../../core/compare/pair-variables';
  import { formatCount } from '../../core/model/format-number';
  import { pointCount } from '../../core/model/points';
  import Dialog from '../controls/Dialog.svelte';
  import type { Entry } from '../state/entry.svelte';
  import type { Exploration } from '../state/exploration.svelte';
  import { workspace } from '../state/workspace.svelte';
  import { widthBeside } from './link.svelte';

  let { exploration, onclose }: { exploration: Exploration; onclose(): void } = $props();

  const { choices, dataset, entry } = $derived(exploration);
  const others = $derived(
    workspace.entries.filter((other) => other !== entry && !objectToRecord(other.dataset)),
  );

  function compare(other: Entry): void {
    other.show();
    choices.width = widthBeside(choices, other.dataset, other.exploration?.choices.step ?? null);
    entry.compared = other.id;
    onclose();
  }
</script>

<Dialog title="Compare {dataset.name} with…" {onclose}>
  <div class="dialog-form">
    <p class="soft">
      {others.length > 0
        ? 'Both runs are shown together, with one band, one scale and the same pins.'
        : 'Open the other run first: drop its files or its folder on the window.'}
    </p>
    {#if others.length > 0}
      <div class="runs">
        {#each others as other (other)}
          {const { name, points, time } = $derived(other.dataset)}
          {const suits = $derived(counterpartOf(choices.scalar, dataset, other.dataset))}
          <button class="button" disabled={!suits} onclick={() => compare(other)}>
            <span class="truncate">{name}</span>
            <span class="small soft">
              {suits
                ? `${formatCount(pointCount(points), 'point')}, ${formatCount(time.frames, 'frame')}`
                : `has no ${choices.scalar.name}`}
            </span>
          </button>
        {/each}
      </div>
    {/if}
    <div class="row">
      <span class="spacer"></span>
      <button class="button" onclick={onclose}>{others.length > 0 ? 'Cancel' : 'Close'}</button>
    </div>
  </div>
</Dialog>

<style>
  .runs {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    --control-height: 36px;
  }

  .runs button {
    justify-content: space-between;
  }

  .small {
    flex: none;
    font-weight: 400;
  }
</style>
