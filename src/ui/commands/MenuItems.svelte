<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  // The items of a menu bar, a dropdown and a context menu are the same components.
  import { DropdownMenu as Menu } from 'bits-ui';
  import { MediaQuery } from 'svelte/reactivity';
  import { isSubmenu, perform } from './command';
  import type { Command, Groups, Submenu } from './command';
  import { keyLabel } from './keys';

  let { groups, sections }: { groups: Groups; sections?: Promise<Submenu[]> } = $props();

  /** There is then no room beside a menu. */
  const narrow = new MediaQuery('max-width: 720px');

  /** After the menu has closed and given the focus back, so that a command can take it. */
  function choose(command: Command): void {
    setTimeout(() => perform(command));
  }
</script>

{#snippet line(command: Command)}
  {const objection = $derived(command.objection?.())}
  <Menu.Item
    class="row"
    title={command.help}
    disabled={!command.action()}
    onSelect={() => choose(command)}
  >
    <span class="truncate spacer">
      {command.label}
      {#if objection}<span class="objection small">{objection}</span>{/if}
    </span>
    {#if command.keys}<kbd aria-hidden="true">{keyLabel(command)}</kbd>{/if}
  </Menu.Item>
{/snippet}

{#snippet submenu({ title, commands }: Submenu)}
  <Menu.Sub>
    <Menu.SubTrigger class="row">
      <span class="spacer">{title}</span><ChevronRight size={14} />
    </Menu.SubTrigger>
    <Menu.Portal to="main">
      <Menu.SubContent
        class="menu commands"
        side={narrow.current ? 'bottom' : 'right'}
        align="start"
        alignOffset={narrow.current ? 16 : -5}
        collisionPadding={8}
      >
        {#each commands as command (command)}{@render line(command)}{/each}
      </Menu.SubContent>
    </Menu.Portal>
  </Menu.Sub>
{/snippet}

{#each groups.filter((group) => group.length > 0) as group, index (index)}
  {#if index > 0}<Menu.Separator />{/if}
  {#each group as item (item)}
    {#if isSubmenu(item)}{@render submenu(item)}{:else}{@render line(item)}{/if}
  {/each}
{/each}
{#await sections then loaded}
  {#if loaded}<Menu.Separator />{/if}
  {#each loaded ?? [] as section (section.title)}{@render submenu(section)}{/each}
{:catch}
  <Menu.Item disabled>The rest could not be loaded. Reload the page.</Menu.Item>
{/await}

<style>
  .objection {
    display: block;
    max-width: 280px;
    line-height: 1.25;
    white-space: normal;
  }
</style>
