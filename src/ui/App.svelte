<script lang="ts">
  import { untrack } from 'svelte';
  import { form } from './calculate/form.svelte';
  import Installed from './shell/Installed.svelte';
  import { projects } from './project/projects.svelte';
  import { importer } from './reading/importer.svelte';
  import { followLink } from './share/link';
  import { dialogs } from './services/dialogs.svelte';
  import DropTarget from './shell/DropTarget.svelte';
  import FocusHelp from './shell/FocusHelp.svelte';
  import Header from './shell/Header.svelte';
  import Messages from './shell/Messages.svelte';
  import { prefetch } from './shell/prefetch';
  import StatusBar from './shell/StatusBar.svelte';
  import { arrival } from './state/arrival.svelte';
  import { workspace } from './state/workspace.svelte';
  import Welcome from './welcome/Welcome.svelte';

  $effect(() => {
    if (arrival.isExpected) void untrack(prefetch);
  });

  /** Closing the tab in the middle of a save would lose the last change. */
  function guard(event: BeforeUnloadEvent): void {
    if (projects.isUnsaved) event.preventDefault();
  }
</script>

<svelte:window onhashchange={followLink} onbeforeunload={guard} />

<div class="app">
  <Header />
  <main>
    {#if !workspace.session.isEmpty || form.draft}
      {#await import('./shell/Workbench.svelte') then { default: Workbench }}
        <Workbench />
      {:catch}
        <p class="placeholder" role="alert">
          The rest of the app could not be loaded. Check the connection, and reload the page.
        </p>
      {/await}
    {:else if importer.preview}
      {#await import('./stage/FirstPicture.svelte') then { default: FirstPicture }}
        {#each importer.preview ? [importer.preview] : [] as preview (preview)}<FirstPicture
            {preview}
          />{/each}
      {/await}
    {:else if !projects.isStarting}
      <Welcome />
    {/if}
    <FocusHelp />
  </main>
  <StatusBar />
  <Messages />
  <DropTarget />
  <Installed />
  {#each importer.proposals.slice(0, 1) as proposal (proposal)}
    {#await import('./reading/ImportChooser.svelte') then { default: ImportChooser }}
      <ImportChooser {proposal} />
    {/await}
  {/each}
  {#each dialogs.open ? [dialogs.open] : [] as dialog (dialog)}
    <dialog.component {...dialog.props} onclose={() => (dialogs.open = null)} />
  {/each}
</div>

<style>
  .app {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100%;
  }
</style>
