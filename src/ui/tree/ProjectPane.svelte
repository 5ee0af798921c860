<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { DropdownMenu } from 'bits-ui';
  import CommandButton from '../commands/CommandButton.svelte';
  import { EXPORT } from '../commands/export';
  import MenuItems from '../commands/MenuItems.svelte';
  import { workspace } from '../state/workspace.svelte';
  import Tree from './Tree.svelte';

  const { session } = $derived(workspace);
  const missing = $derived(session.runner.missing().length);
</script>

<nav aria-label="Project">
  <div class="bar row">
    <h2 class="truncate spacer" title={session.project.name}>{session.project.name}</h2>
    {#if missing > 0}<CommandButton
        id="run-all"
        text={missing > 1 ? `Run all ${missing}` : 'Run it'}
        look="primary"
      />{/if}
  </div>
  <Tree {session} />
  <div class="additions">
    <CommandButton id="calculate" text="Calculate" />
    <CommandButton id="keep" text="Keep view" />
    <DropdownMenu.Root>
      <DropdownMenu.Trigger class="button quiet"><Download size={14} />Export</DropdownMenu.Trigger>
      <DropdownMenu.Portal to="main">
        <DropdownMenu.Content class="menu commands" side="top" align="start" collisionPadding={8}>
          <MenuItems groups={EXPORT.groups} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  </div>
</nav>

<style>
  nav {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100%;
  }

  .bar {
    height: var(--bar-height);
    padding: 0 8px 0 14px;
    --control-height: 26px;
  }

  h2 {
    font-size: var(--text-body);
    font-weight: 650;
  }

  .additions {
    display: grid;
    padding: 6px;
    border-top: 1px solid var(--line);
  }

  .additions :global(.button) {
    justify-content: start;
    gap: 9px;
  }

  .additions :global(svg) {
    color: var(--accent);
  }
</style>
