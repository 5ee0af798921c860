<script lang="ts">
  // Levels and a result's first pins would push the rest aside, so it waits a moment for them.

  import Inspector from '../inspector/Inspector.svelte';
  import { Hold } from '../stage/hold.svelte';
  import type { Entry } from '../state/entry.svelte';

  let { entry }: { entry: Entry | null } = $props();

  const LONGEST_HOLD_MS = 700;

  const hold = new Hold(() => entry?.exploration?.isAssessed ?? true, LONGEST_HOLD_MS);
</script>

<div style:height="100%" style:opacity={hold.isOver ? null : 0}><Inspector {entry} /></div>
