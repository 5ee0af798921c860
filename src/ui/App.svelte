<script lang="ts">
  import Installed from './install/Installed.svelte';
  import ImportChooser from './reading/ImportChooser.svelte';
  import { importer } from './reading/importer.svelte';
  import DropTarget from './shell/DropTarget.svelte';
  import Header from './shell/Header.svelte';
  import Messages from './shell/Messages.svelte';
  import StatusBar from './shell/StatusBar.svelte';
  import Workbench from './shell/Workbench.svelte';
  import { workspace } from './state/workspace.svelte';
  import Welcome from './welcome/Welcome.svelte';
</script>

<div class="app">
  <Header />
  <main>
    {#if workspace.active}
      <Workbench entry={workspace.active} />
    {:else}
      <Welcome />
    {/if}
  </main>
  <StatusBar />
  <Messages />
  <DropTarget />
  <Installed />
  {#each importer.proposals.slice(0, 1) as proposal (proposal)}<ImportChooser {proposal} />{/each}
</div>

<style>
  .app {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100%;
  }
</style>
