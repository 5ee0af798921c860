<script lang="ts">
  import { X } from '@lucide/svelte';
  import { CALCULATIONS } from '../../core/analysis/registry';
  import { parameterGroups } from '../../core/analysis/schema';
  import IconButton from '../controls/IconButton.svelte';
  import type { Exploration } from '../state/exploration.svelte';
  import { workspace } from '../state/workspace.svelte';
  import type { Draft } from './draft.svelte';
  import Outcome from './Outcome.svelte';
  import ParameterGroup from './ParameterGroup.svelte';

  let { exploration, draft }: { exploration: Exploration; draft: Draft } = $props();

  function run(event: SubmitEvent): void {
    event.preventDefault();
    if (draft.objection) return;
    void workspace.calculate(exploration.entry, draft.request);
    exploration.closeDraft();
  }

  function escape(event: KeyboardEvent): void {
    if (event.key === 'Escape') draft.picking.stop();
  }
</script>

<svelte:window onkeydown={escape} />

<form aria-label="Calculate" onsubmit={run}>
  <div class="bar row">
    <h2 class="heading spacer truncate">Calculate from {draft.dataset.name}</h2>
    <IconButton icon={X} label="Close the form" onclick={() => exploration.closeDraft()} />
  </div>
  <div class="fields">
    <div class="function">
      <select
        aria-label="Function"
        bind:value={draft.calculation}
        {@attach (select) => select.focus()}
      >
        {#each CALCULATIONS as calculation (calculation)}
          <option value={calculation}>{calculation.title}</option>
        {/each}
      </select>
      <p class="small soft">{draft.calculation.help}</p>
    </div>
    {#each parameterGroups(draft.calculation) as group (group.title)}
      <ParameterGroup {draft} {group} />
    {/each}
  </div>
  <Outcome {draft} />
</form>

<style>
  form {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100%;
    font-size: 12.5px;
    --control-height: 26px;
  }

  .bar {
    height: var(--bar-height);
    padding: 0 8px 0 14px;
  }

  .fields {
    overflow-y: auto;
    scrollbar-width: thin;
  }

  .function {
    display: grid;
    gap: 6px;
    padding: 1px 14px 12px;
    border-bottom: 1px solid var(--line);
    --control-height: 30px;
  }

  select {
    font-weight: 600;
  }
</style>
