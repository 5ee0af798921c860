<script lang="ts">
  import { formatBytes, formatCount } from '../../core/model/format-number';
  import { wholeBetween } from '../controls/checks';
  import NumberField from '../controls/NumberField.svelte';
  import CropFields from './CropFields.svelte';
  import type { ImportDraft } from './import-draft.svelte';

  let { draft = $bindable() }: { draft: ImportDraft } = $props();

  const LEVELS = [1, 2, 3, 4, 5, 6];

  const { summary, frames, lastFrame } = $derived(draft);
  const about = $derived(
    `${summary.format}, ${formatCount(summary.points, 'point')}, ` +
      `${summary.isSeries ? '' : 'about '}${formatCount(lastFrame + 1, 'frame')}`,
  );
</script>

<div class="dataset" role="group" aria-label={summary.name}>
  <label class="row">
    <input type="checkbox" bind:checked={draft.wanted} />
    <b class="truncate">{summary.name}</b>
    <span class="soft spacer truncate" title={about}>{about}</span>
    <span class="size">{formatBytes(draft.stored)}</span>
  </label>
  {#if draft.wanted && !summary.isSaved && summary.variables.length > 0}
    <div class="options">
      {#if summary.variables.length > 1}
        <span class="soft">Variables</span>
        <div class="row">
          {#each summary.variables as { name } (name)}
            <label class="row">
              <input type="checkbox" value={name} bind:group={draft.variables} />{name}
            </label>
          {/each}
        </div>
      {/if}
      {#if summary.pieces.length > 1}
        <span class="soft">Frames</span>
        <div class="row">
          <NumberField
            label="First frame"
            size={Math.max(8, String(lastFrame).length)}
            value={frames.first}
            check={wholeBetween(0, frames.last)}
            onchange={(to) => (frames.first = to)}
          />
          <span class="soft">to</span>
          <NumberField
            label="Last frame"
            size={Math.max(8, String(lastFrame).length)}
            value={frames.last}
            check={wholeBetween(frames.first, lastFrame)}
            onchange={(to) => (frames.last = to)}
          />
          {#if summary.isSeries}
            <span class="row">
              <span class="soft">one in</span>
              <NumberField
                label="Skip"
                size={3}
                value={frames.skip}
                check={wholeBetween(1, lastFrame)}
                onchange={(to) => (frames.skip = to)}
              />
            </span>
          {/if}
        </div>
        {#if frames.skip > 1}<p class="caution small">Skipping aliases high frequencies.</p>{/if}
      {/if}
      {#if summary.bounds}
        <CropFields
          bounds={summary.bounds}
          crop={draft.crop}
          onchange={(crop) => draft.select(crop, draft.subsample)}
        />
      {/if}
      {#if summary.hasCells}
        <span class="soft">Subsample</span>
        <select
          aria-label="Subsample"
          bind:value={() => draft.subsample, (level) => draft.select(draft.crop, level)}
        >
          <option value={0}>None</option>
          {#each LEVELS as level (level)}
            <option value={level}>Cells {2 ** level} times wider</option>
          {/each}
        </select>
        {#if draft.subsample > 0}
          <p class="caution small">Signals are averaged, which lowers the level of finer detail.</p>
        {/if}
      {/if}
      {#if draft.objection}
        <p class="fault small" role="alert">{draft.objection}</p>
      {:else if draft.crop || draft.subsample > 0}
        <span class="soft">Keeps</span>
        <span role="status">
          {draft.isCounting ? '…' : formatCount(draft.points)} of {formatCount(
            summary.points,
            'point',
          )}
        </span>
      {/if}
    </div>
  {/if}
</div>

<style>
  .dataset {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 10px;
    padding: 10px 2px;
    border-bottom: 1px solid var(--line);
  }

  .size {
    white-space: nowrap;
  }

  .options {
    display: grid;
    grid-template-columns: 68px minmax(0, 1fr);
    align-items: baseline;
    justify-items: start;
    gap: 6px 8px;
    padding-left: 21px;
  }

  .options > .row {
    flex-wrap: wrap;
    row-gap: 4px;
  }

  .options label {
    align-items: baseline;
    gap: 5px;
    margin-right: 8px;
  }

  .options input {
    align-self: center;
  }

  p {
    grid-column: 2;
  }

  .caution {
    color: var(--caution);
  }

  .fault {
    color: var(--fault);
  }
</style>
