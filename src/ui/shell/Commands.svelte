<script lang="ts">
  import { COMMANDS } from '../commands';
  import CommandButton from '../commands/CommandButton.svelte';
  import { handleKey } from '../commands/keys';
  import MenuBar from '../commands/MenuBar.svelte';
  import { stage } from '../scene/stage.svelte';
</script>

<svelte:window onkeydown={(event) => handleKey(event, COMMANDS)} />

<MenuBar />
<span class="spacer"></span>
<div class="tools" role="group" aria-label="Toolbar">
  {#each ['open-folder', 'open-files', 'save', 'undo', 'redo'] as id (id)}<CommandButton
      {id}
    />{/each}
</div>
<CommandButton id="search" />
<div class="tools plain"><CommandButton id="theme" /></div>

{#if stage.searching}
  {#await import('../commands/CommandSearch.svelte') then { default: CommandSearch }}
    <CommandSearch onclose={() => (stage.searching = false)} />
  {/await}
{/if}

<style>
  .tools {
    display: flex;
    gap: 2px;
  }

  .tools:not(.plain) {
    margin-right: 4px;
    padding-right: 6px;
    border-right: 1px solid var(--line);
  }

  /* The menus have all of these. */
  @media (max-width: 720px) {
    .tools {
      display: none;
    }
  }
</style>
