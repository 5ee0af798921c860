<script lang="ts">
  import { mostOctaves } from '../../core/audio/excerpt';
  import { octavesToHear } from '../../core/audio/hearing';
  import { formatCount, formatNumber } from '../../core/model/format-number';
  import type { Audition } from './audition.svelte';

  let { audition, frames, step }: { audition: Audition; frames: number; step: number } = $props();

  /** In octaves: what is on offer whatever the sound. */
  const USUAL = { least: -2, most: 5 };

  const { heard } = $derived(audition);
  const most = $derived(mostOctaves(frames, step));
  const hertz = $derived(
    heard && heard.rms + heard.wholePeak > 0 ? heard.median * 2 ** heard.octaves : NaN,
  );
  const shift = $derived(octavesToHear(hertz));
  const advised = $derived(Math.min(most, (heard?.octaves ?? 0) + shift));
  const offered = $derived.by(() => {
    const ends = [advised, audition.octaves];
    const top = Math.max(Math.min(USUAL.most, most), ...ends);
    const count = top - Math.min(USUAL.least, ...ends) + 1;
    return Array.from({ length: count }, (_, below) => top - below);
  });

  function label(octaves: number): string {
    if (octaves === 0) return 'True pitch';
    const speed = octaves > 0 ? `×${2 ** octaves}` : `÷${2 ** -octaves}`;
    return `${formatCount(Math.abs(octaves), 'octave')} ${octaves > 0 ? 'up' : 'down'}, ${speed}`;
  }

  let select: HTMLSelectElement;
</script>

<dt>Speed</dt>
<dd class="wide">
  <select aria-label="Speed" bind:this={select} bind:value={audition.octaves}>
    {#each offered as octaves (octaves)}<option value={octaves}>{label(octaves)}</option>{/each}
  </select>
</dd>
{#if shift !== 0}
  <dt class="visually-hidden">Hearing</dt>
  <dd class="advice small">
    Half of this sound lies {shift > 0 ? 'below' : 'above'}
    {formatNumber(Number(hertz.toPrecision(2)))} Hz,
    {shift > 0 ? 'too low for small loudspeakers and hard to hear' : 'too high to hear well'}.
    {#if advised !== heard?.octaves}
      <button
        class="button"
        onclick={() => {
          audition.octaves = advised;
          select.focus();
        }}
      >
        Play it {label(advised).replace('True', 'at true')}
      </button>
    {/if}
  </dd>
{/if}

<style>
  select {
    width: 100%;
  }

  dd.advice.small {
    display: grid;
    grid-column: 1 / -1;
    justify-self: stretch;
    gap: 5px;
    padding: 6px 8px;
    border-radius: var(--radius);
    background: var(--caution-wash);
    color: var(--caution);
    text-align: left;
  }

  button {
    color: var(--ink);
  }
</style>
