<script lang="ts">
  import { formatBytes } from '../../core/model/format-number';
  import Dialog from '../controls/Dialog.svelte';
  import { ImportDraft } from './import-draft.svelte';
  import type { Proposal } from './importer.svelte';
  import ImportRow from './ImportRow.svelte';
  import { neededBytes } from './space';

  let { proposal }: { proposal: Proposal } = $props();

  // svelte-ignore state_referenced_locally (a dialog is made for one proposal)
  const { found, count, room } = proposal;
  const drafts = $state(found.map((summary) => new ImportDraft(summary, count)));
  const allFits = neededBytes(drafts) <= room;

  const chosen = $derived(drafts.filter(({ choice }) => choice));
  const need = $derived(neededBytes(drafts));
  const canStart = $derived(
    chosen.length > 0 && need <= room && !chosen.some((one) => one.isCounting || one.objection),
  );

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (canStart) proposal.accept(drafts.map(({ choice }) => choice));
  }
</script>

<Dialog
  title={allFits ? 'This is a lot to read' : 'There is no room for all of this'}
  onclose={proposal.cancel}
>
  <form onsubmit={submit}>
    <p class="soft">
      {allFits
        ? 'Leave out what you do not need, and it opens sooner.'
        : 'Read less of it, or cancel and free some space under File, Stored projects.'}
    </p>
    <div class="datasets">
      {#each found as summary, index (summary)}<ImportRow bind:draft={drafts[index]} />{/each}
    </div>
    <div class={['space', { short: need > room }]} role="status">
      {#if !allFits}<div class="track" aria-hidden="true">
          <div style:width="{need < room ? (100 * need) / room : 100}%"></div>
        </div>{/if}
      <span class="need">Needs {formatBytes(need)} with spectra and filtering</span>
      <span class="soft">Room for {allFits ? 'at least ' : ''}{formatBytes(room)}</span>
    </div>
    <div class="row">
      <span class="spacer"></span>
      <button type="button" class="button" onclick={proposal.cancel}>Cancel</button>
      <button class="button primary" disabled={!canStart}>
        Read {formatBytes(drafts.reduce((sum, { stored }) => sum + stored, 0))}
      </button>
    </div>
  </form>
</Dialog>

<style>
  .datasets {
    max-height: 50vh;
    margin-top: 14px;
    overflow-y: auto;
    border-top: 1px solid var(--line);
  }

  .space {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: 6px 12px;
    margin: 16px 0;
  }

  .track {
    width: 100%;
    height: 4px;
    overflow: hidden;
    border-radius: 2px;
    background: var(--line);
  }

  .track div {
    height: 100%;
    background: var(--accent);
  }

  .short .track div {
    background: var(--fault);
  }

  .short .need {
    color: var(--fault);
  }
</style>
