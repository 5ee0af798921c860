<script lang="ts">
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import SkipBack from '@lucide/svelte/icons/skip-back';
  import StepBack from '@lucide/svelte/icons/step-back';
  import StepForward from '@lucide/svelte/icons/step-forward';
  import { formatNumber } from '../../core/model/format-number';
  import IconButton from '../controls/IconButton.svelte';
  import { timeLabel } from '../scene/captions';
  import type { Exploration } from '../state/exploration.svelte';
  import { roundToSeries } from '../state/playback.svelte';

  let { exploration }: { exploration: Exploration } = $props();

  const { choices, playback } = $derived(exploration);
  const { step } = $derived(choices.clock);
  const time = $derived(timeLabel(exploration, playback.position));
  const speeds = $derived(
    [4, 3, 2, 1, 0, -1, -2, -3, -4].map((shift) => roundToSeries(playback.speed, shift)),
  );

  function describe(speed: number): string {
    if (step === null) return `${formatNumber(speed)} frames/s`;
    return speed < 1 ? `1/${formatNumber(1 / speed)} speed` : `${formatNumber(speed)}× speed`;
  }

  const FRAMES_PER_KEY: Record<string, number | undefined> = {
    ArrowLeft: -1,
    ArrowDown: -1,
    ArrowRight: 1,
    ArrowUp: 1,
  };

  function stepByKey(event: KeyboardEvent): void {
    const frames = FRAMES_PER_KEY[event.key];
    if (!frames) return;
    event.preventDefault();
    playback.stepBy(frames);
  }

  /** The clock waits while the slider is held. */
  function hold(): void {
    const { playing } = playback;
    playback.playing = false;
    addEventListener('pointerup', () => (playback.playing = playing), { once: true });
  }
</script>

<div class="transport row" role="group" aria-label="Playback">
  <span class="buttons">
    <IconButton icon={SkipBack} label="First frame" onclick={() => playback.seek(0)} />
    <IconButton icon={StepBack} label="Previous frame (,)" onclick={() => playback.stepBy(-1)} />
    <IconButton
      class="button primary icon"
      icon={playback.moving ? Pause : Play}
      label={playback.moving ? 'Pause (Space)' : 'Play (Space)'}
      onclick={() => playback.toggle()}
    />
    <IconButton icon={StepForward} label="Next frame (.)" onclick={() => playback.stepBy(1)} />
  </span>
  <input
    type="range"
    aria-label="Time"
    aria-valuetext={time}
    min="0"
    max={playback.last}
    step="any"
    bind:value={() => playback.position, (position) => playback.seek(position)}
    onkeydown={stepByKey}
    onpointerdown={hold}
  />
  <span class="time">{time}</span>
  <select
    aria-label="Speed"
    title="Playback speed. Auto makes one period of the band last about a second."
    bind:value={playback.chosenSpeed}
  >
    <option value={null}>Auto: {describe(playback.suitedSpeed)}</option>
    {#each speeds as speed (speed)}<option value={speed}>{describe(speed)}</option>{/each}
  </select>
</div>

<style>
  .transport {
    flex: none;
    container-type: inline-size;
    gap: 12px;
    height: 42px;
    padding: 0 12px 0 8px;
    border-top: 1px solid var(--line);
  }

  .buttons {
    display: flex;
    gap: 2px;
  }

  input {
    flex: 1;
    min-width: 40px;
  }

  .time {
    white-space: nowrap;
  }

  select {
    width: 164px;
  }

  /* The slider needs the room more than the steps and the speed do. */
  @container (max-width: 520px) {
    select,
    .buttons > :global(:not(.primary)) {
      display: none;
    }
  }
</style>
