<script lang="ts">
  import { Menubar } from 'bits-ui';
  import { MENUS } from '.';
  import MenuItems from './MenuItems.svelte';
</script>

<Menubar.Root class="menu-bar" aria-label="Menus">
  {#each MENUS as { title, groups, sections } (title)}
    <Menubar.Menu>
      <Menubar.Trigger class="button quiet">{title}</Menubar.Trigger>
      <Menubar.Portal to="main">
        <Menubar.Content class="menu commands" align="start" sideOffset={4} collisionPadding={8}>
          <MenuItems {groups} sections={sections?.()} />
        </Menubar.Content>
      </Menubar.Portal>
    </Menubar.Menu>
  {/each}
</Menubar.Root>

<style>
  :global {
    .menu-bar {
      display: flex;
      min-width: 0;
      overflow-x: auto;
      scrollbar-width: none;
    }

    .menu-bar [data-state='open'] {
      background: var(--hover);
    }

    @media (max-width: 720px) {
      .menu-bar .button {
        padding: 0 5px;
      }
    }
  }
</style>
