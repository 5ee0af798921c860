<script lang="ts">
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
      <Workbench exploration={workspace.active} />
    {:else}
      <Welcome />
    {/if}
  </main>
  <StatusBar />
  <Messages />
  <DropTarget />
</div>

<style>
  .app {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100%;
  }
</style>
