<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleDashed from '@lucide/svelte/icons/circle-dashed';
  import CirclePause from '@lucide/svelte/icons/circle-pause';
  import Clock from '@lucide/svelte/icons/clock';
  import LoaderCircle from '@lucide/svelte/icons/loader-circle';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import Unlink from '@lucide/svelte/icons/unlink';
  import type { Status } from './runner.svelte';

  let { status }: { status: Status } = $props();

  const MARKS = {
    'waiting for input': { icon: Unlink, colour: '--caution' },
    'not run': { icon: CircleDashed, colour: '--ink-soft' },
    queued: { icon: Clock, colour: '--accent' },
    held: { icon: CirclePause, colour: '--caution' },
    running: { icon: LoaderCircle, colour: '--accent' },
    done: { icon: Check, colour: '--ink-soft' },
    'out of date': { icon: RefreshCw, colour: '--caution' },
    failed: { icon: CircleAlert, colour: '--fault' },
  };

  const mark = $derived(MARKS[status]);
</script>

<span class={{ turning: status === 'running' }} style:color="var({mark.colour})" title={status}>
  <mark.icon size={14} />
</span>

<style>
  span {
    display: flex;
  }

  @media (prefers-reduced-motion: no-preference) {
    .turning {
      animation: turn 1.2s steps(12) infinite;
    }
  }

  @keyframes turn {
    to {
      rotate: 1turn;
    }
  }
</style>
