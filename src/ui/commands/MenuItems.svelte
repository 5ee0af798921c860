<script lang="ts">
  import { ChevronRight } from '@lucide/svelte';
  // The items of a menu bar, a dropdown and a context menu are the same components.
  import { DropdownMenu as Menu } from 'bits-ui';
  import { isSubmenu, perform } from './command';
  import type { Command, Groups } from './command';
  import { keyLabel } from './keys';

  let { groups }: { groups: Groups } = $props();

  /** After the menu has closed and given the focus back, so that a command can take it. */
  function choose(command: Command): void {
    setTimeout(() => perform(command));
  }
</script>

{#snippet line(command: Command)}
  <Menu.Item class="row" disabled={!command.action()} onSelect={() => choose(command)}>
    <span class="truncate spacer">{command.label}</span>
    {#if command.keys}<kbd aria-hidden="true">{keyLabel(command)}</kbd>{/if}
  </Menu.Item>
{/snippet}

{#each groups.filter((group) => group.length > 0) as group, index (index)}
  {#if index > 0}<Menu.Separator />{/if}
  {#each group as item (item)}
    {#if isSubmenu(item)}
      <Menu.Sub>
        <Menu.SubTrigger class="row">
          <span class="spacer">{item.title}</span><ChevronRight size={14} />
        </Menu.SubTrigger>
        <Menu.Portal to="main">
          <Menu.SubContent class="menu commands" collisionPadding={8}>
            {#each item.commands as command (command)}{@render line(command)}{/each}
          </Menu.SubContent>
        </Menu.Portal>
      </Menu.Sub>
    {:else}
      {@render line(item)}
    {/if}
  {/each}
{/each}
