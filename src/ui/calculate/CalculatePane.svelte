<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { isWhole } from '../../core/analysis/calculation';
  import { parameterGroups } from '../../core/analysis/schema';
  import { findNode } from '../../core/project/tree';
  import IconButton from '../controls/IconButton.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import { calculate, editCalculation } from './calculations';
  import { selectedData } from '../project/editing';
  import { recent } from '../project/recent.svelte';
  import { workspace } from '../state/workspace.svelte';
  import type { Draft } from './draft.svelte';
  import { form } from './form.svelte';
  import FunctionSelect from './FunctionSelect.svelte';
  import Outcome from './Outcome.svelte';
  import ParameterGroup from './ParameterGroup.svelte';

  let { draft }: { draft: Draft } = $props();

  const GROUNDS = [
    { value: 'surface', label: 'Surface or points' },
    { value: 'volume', label: 'Volume' },
  ] as const;

  const { session } = $derived(workspace);
  const parent = $derived(draft.seat.parentId ? selectedData(session) : undefined);
  const node = $derived(findNode(session.project, draft.seat.nodeId ?? ''));
  const runnable = $derived(
    [...(parent ? [parent.id] : []), ...draft.otherIds].every((id) => {
      const standing = session.standings.get(id);
      return standing?.status === 'done' || standing?.runnable;
    }),
  );

  function finish(run: boolean): void {
    const { request } = draft;
    if (draft.objection) return;
    if (node?.kind === 'calculation') {
      if (parent) recent.calculation = request;
      editCalculation(session, node, request);
      session.select(node.id);
      if (run) session.runner.startMissing([findNode(session.project, node.id) ?? node]);
    } else calculate(parent, request, run);
    form.close();
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    finish(true);
  }

  function escape(event: KeyboardEvent): void {
    if (event.key === 'Escape') draft.picking.stop();
  }
</script>

<svelte:window onkeydown={escape} />

<form aria-label="Calculate" onsubmit={submit}>
  <div class="bar row">
    <h2 class="spacer">
      {node ? `Edit ${node.name}` : parent ? `Calculate from ${parent.name}` : 'New source'}
    </h2>
    <IconButton icon={X} label="Close the form" onclick={() => form.close()} />
  </div>
  <div class="fields">
    <div class="function">
      <FunctionSelect {draft} />
      <p class="small soft">{draft.calculation.help}</p>
      {#if draft.isBlind && !isWhole(draft.calculation)}
        <Segmented label="The data will be" options={[...GROUNDS]} bind:value={draft.ground} />
      {/if}
    </div>
    {#each parameterGroups(draft.calculation) as group (group.title)}
      <ParameterGroup {draft} {group} />
    {/each}
  </div>
  <Outcome {draft}>
    <div class="buttons row">
      {#if runnable}<button class="button primary" disabled={!draft.isReady}>Run</button>{/if}
      <button
        type={runnable ? 'button' : 'submit'}
        class={['button', { primary: !runnable }]}
        title="Puts it in the project, to be run later"
        disabled={!draft.isReady}
        onclick={() => runnable && finish(false)}
      >
        {node ? 'Apply' : 'Add for later'}
      </button>
    </div>
  </Outcome>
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
    min-height: var(--bar-height);
    padding: 4px 8px 4px 14px;
  }

  h2 {
    font-size: var(--text-body);
    font-weight: 600;
    line-height: 1.25;
    overflow-wrap: anywhere;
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

  .buttons > * {
    flex: 1;
  }
</style>
