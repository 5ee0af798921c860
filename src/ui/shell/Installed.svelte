<!-- What the page does as an installed app. It shows nothing itself. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { theme } from '../services/theme.svelte';
  // Now, because the browser's offer may come before any menu has been loaded.
  import '../install/install.svelte';
  import { openLaunchedFiles } from './launch';
  import { updates } from '../install/updates.svelte';

  let loaded = $state(document.readyState === 'complete');

  onMount(openLaunchedFiles);
  $effect(() => (loaded ? updates.watch() : undefined));
</script>

<svelte:window onload={() => (loaded = true)} />
<svelte:head><meta name="theme-color" content={theme.token('--panel')} /></svelte:head>
