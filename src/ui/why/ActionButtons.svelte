<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { DropdownMenu } from 'bits-ui';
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
  /** A menu is worth its click only where it saves a row. */
  const listed = $derived(actions.length > 2 ? actions.filter(({ rare }) => rare) : []);
  const isBarred = (action: Action): boolean =>
    Boolean(objectionTo(action, exploration, pin)) || running.has(action);
  const helpFor = (action: Action): string =>
    [action.help, objectionTo(action, exploration, pin)].filter(Boolean).join(' ');

  async function run(action: Action): Promise<void> {
    running.add(action);
    await runAction(action, exploration, pin);
    running.delete(action);
  }
</script>

<div class="actions">
  {#each actions.filter((action) => !listed.includes(action)) as action (action.label)}
    <button
      class="button"
      title={helpFor(action)}
      aria-pressed={action.isOn?.(exploration)}
      disabled={Boolean(objectionTo(action, exploration, pin))}
      aria-busy={running.has(action)}
      onclick={() => isBarred(action) || run(action)}
    >
      <action.icon size={14} />{action.label}
    </button>
  {/each}
  {#if listed.length > 0}
    <DropdownMenu.Root>
      <DropdownMenu.Trigger class="button">
        <ChevronDown size={14} />{pin ? 'Against this pin' : 'More questions'}
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal to="main">
        <DropdownMenu.Content class="menu commands" align="end" sideOffset={4} collisionPadding={8}>
          {#each listed as action (action.label)}
            <!-- After the menu has given the focus back, so that a dialog can take it. -->
            <DropdownMenu.Item
              aria-label={action.label}
              disabled={isBarred(action)}
              onSelect={() => setTimeout(() => run(action))}
            >
              <span class="row"><action.icon size={14} />{action.label}</span>
              <p class="small soft">{helpFor(action)}</p>
            </DropdownMenu.Item>
          {/each}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  {/if}
</div>

<style>
  .actions {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
    --control-height: 26px;
  }

  .actions :global(.button) {
    flex: 1 1 calc(40% - 4px);
    justify-content: start;
    min-width: max-content;
    padding: 0 7px;
    border-color: var(--line);
    font-weight: 400;
  }

  .actions :global(svg) {
    color: var(--ink-soft);
  }

  [aria-busy='true'] {
    opacity: 0.45;
  }

  p {
    margin-left: 22px;
    line-height: 1.3;
  }
</style>
