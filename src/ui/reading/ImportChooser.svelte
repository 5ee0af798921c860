<script lang="ts">
  import { storedBytes } from '../../core/import/summary';
  import type { ReadChoice } from '../../core/import/summary';
  import { formatBytes, formatCount } from '../../core/model/format-number';
  import { wholeBetween } from '../controls/checks';
  import Dialog from '../controls/Dialog.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import type { Proposal } from './importer.svelte';

  let { proposal }: { proposal: Proposal } = $props();

  const rows = $derived.by(() => {
    const initial = $state(
      proposal.found.map(({ variables, frames }) => ({
        wanted: true,
        variables: variables.map(({ name }) => name),
        frames: { first: 0, last: frames - 1, skip: 1 },
      })),
    );
    return initial;
  });

  const choices = $derived(
    proposal.found.map((summary, index): ReadChoice | null => {
      const { wanted, variables, frames } = rows[index];
      if (!wanted || (variables.length === 0 && summary.variables.length > 0)) return null;
      return { variables: [...variables], frames: summary.isSeries ? { ...frames } : undefined };
    }),
  );
  const sizes = $derived(
    choices.map((choice, index) => (choice ? storedBytes(proposal.found[index], choice) : 0)),
  );

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    proposal.accept(choices);
  }
</script>

<Dialog title="This is a lot to read" onclose={proposal.cancel}>
  <form onsubmit={submit}>
    <p class="soft">Leave out what you do not need, and it opens sooner.</p>
    <div class="datasets">
      {#each proposal.found as summary, index (summary)}
        {@const row = rows[index]}
        {@const last = summary.frames - 1}
        <div class="dataset" role="group" aria-label={summary.name}>
          <label class="row">
            <input type="checkbox" bind:checked={row.wanted} />
            <b class="truncate">{summary.name}</b>
            <span class="soft spacer truncate">
              {summary.format}, {formatCount(summary.points, 'point')}, {summary.isSeries
                ? ''
                : 'about '}{formatCount(Math.round(summary.frames), 'frame')}
            </span>
            <span>{formatBytes(sizes[index])}</span>
          </label>
          {#if row.wanted && summary.variables.length > 1}
            <div class="options row">
              {#each summary.variables as { name } (name)}
                <label class="row">
                  <input type="checkbox" value={name} bind:group={row.variables} />{name}
                </label>
              {/each}
            </div>
          {/if}
          {#if row.wanted && summary.isSeries && last > 0}
            {@const { frames } = row}
            <div class="options row">
              <span class="soft">Frames</span>
              <NumberField
                label="First frame"
                value={frames.first}
                check={wholeBetween(0, frames.last)}
                onchange={(to) => (frames.first = to)}
              />
              <span class="soft">to</span>
              <NumberField
                label="Last frame"
                value={frames.last}
                check={wholeBetween(frames.first, last)}
                onchange={(to) => (frames.last = to)}
              />
              <span class="soft">one in</span>
              <NumberField
                label="Skip"
                size={3}
                value={frames.skip}
                check={wholeBetween(1, last)}
                onchange={(to) => (frames.skip = to)}
              />
              {#if frames.skip > 1}<span class="caution small">
                  Skipping aliases high frequencies.
                </span>{/if}
            </div>
          {/if}
        </div>
      {/each}
    </div>
    <div class="row">
      <span class="spacer"></span>
      <button type="button" class="button" onclick={proposal.cancel}>Cancel</button>
      <button class="button primary" disabled={choices.every((choice) => !choice)}>
        Read {formatBytes(sizes.reduce((a, b) => a + b, 0))}
      </button>
    </div>
  </form>
</Dialog>

<style>
  .datasets {
    max-height: 55vh;
    margin: 14px 0 16px;
    overflow-y: auto;
    border-top: 1px solid var(--line);
  }

  .dataset {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    padding: 10px 2px;
    border-bottom: 1px solid var(--line);
  }

  .options {
    flex-wrap: wrap;
    padding-left: 21px;
  }

  .options label {
    gap: 5px;
    margin-right: 8px;
  }

  .caution {
    color: var(--caution);
  }
</style>
