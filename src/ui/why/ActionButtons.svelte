<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import type { Exploration } from '../state/exploration.svelte';
  import type { Pin } from '../state/pins.svelte';
  import { objectionTo, runAction } from './action';
  import type { Action } from './action';

  interface Props {
    actions: Action[];
    exploration: Exploration;
    pin?: Pin;
  }

  let { actions, exploration, pin }: Props = $props();

  const running = new SvelteSet<Action>();

  async function run(action: Action): Promise<void> {
    running.add(action);
    await runAction(action, exploration, pin);
    running.delete(action);
  }
</script>

<div class="actions">
  {#each actions as action (action.label)}
    {@const objection = objectionTo(action, exploration, pin)}
    <button
      class="button"
      title={[action.help, objection].filter(Boolean).join(' ')}
      disabled={Boolean(objection) || running.has(action)}
      onclick={() => run(action)}
    >
      <action.icon size={14} /><span class="truncate">{action.label}</span>
    </button>
  {/each}
</div>

<style>
  .actions {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
    --control-height: 26px;
  }

  button {
    flex: 1 1 calc(50% - 4px);
    justify-content: start;
    min-width: max-content;
    padding: 0 7px;
    border-color: var(--line);
    font-weight: 400;
  }

  button :global(svg) {
    flex: none;
    color: var(--ink-soft);
  }
</style>
