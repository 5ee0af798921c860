<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import X from '@lucide/svelte/icons/x';
  import { excerptFrames } from '../../core/audio/excerpt';
  import { AUDIO_RATE } from '../../core/audio/hearing';
  import { formatNumber } from '../../core/model/format-number';
  import { spanLength } from '../../core/store/matrix';
  import IconButton from '../controls/IconButton.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import Slider from '../controls/Slider.svelte';
  import type { Exploration } from '../state/exploration.svelte';
  import type { Pin } from '../state/pins.svelte';
  import { Audition, VOLUME } from './audition.svelte';
  import type { Take } from './audition.svelte';
  import { listening } from './listening.svelte';
  import Pitch from './Pitch.svelte';
  import Rival from './Rival.svelte';
  import { saveTake } from './save';
  import TrueLevels from './TrueLevels.svelte';

  interface Props {
    exploration: Exploration;
    pin: Pin;
    context: AudioContext;
  }

  let { exploration, pin, context }: Props = $props();

  // svelte-ignore state_referenced_locally
  const audition = new Audition(exploration, pin, context);
  const { choices, dataset } = $derived(exploration);
  const { takes, heard, isPair } = $derived(audition);
  const { frames } = $derived(dataset.time);
  const step = $derived(choices.step ?? NaN);
  /** Seconds of the record that the loop has no room for. */
  const spare = $derived(
    step * (frames - spanLength(excerptFrames(frames, step, audition.octaves, 0))),
  );
  let root: HTMLElement;

  $effect(() => {
    const opener = document.activeElement;
    root.closest('details')?.setAttribute('open', '');
    root.querySelector('button')?.focus({ preventScroll: true });
    return () => {
      if (document.activeElement === document.body && opener instanceof HTMLElement) opener.focus();
    };
  });

  const isReady = $derived(takes.length > 0);
  $effect(() => {
    if (isReady) root.scrollIntoView({ block: 'nearest' });
  });

  function aboutLoop({ samples }: Take): string {
    const seconds = samples.length / AUDIO_RATE;
    const beat =
      seconds < 1 ? `: its beat of ${formatNumber(1 / seconds, 2)} a second is not the flow's` : '';
    return `A loop of ${formatNumber(seconds, 2)} s${beat}.`;
  }

  function save(take: Take): void {
    const isOtherRun = take !== takes[0] && audition.rivalKey.startsWith('dataset');
    const stem = isOtherRun ? take.track.name : `${dataset.name} ${take.track.name}`;
    void saveTake(take, audition.fullScale, stem);
  }
</script>

<div
  class="listen"
  role="group"
  aria-label="Listening"
  aria-busy={audition.pending}
  bind:this={root}
>
  <div class="row">
    <IconButton
      icon={audition.playing ? Pause : Play}
      label={audition.playing ? 'Pause the sound' : 'Play the sound'}
      onclick={() => (audition.playing = !audition.playing)}
    />
    <Slider
      label="Volume"
      min={VOLUME.least}
      max={VOLUME.most}
      step={1}
      text="{audition.volume} dB"
      bind:value={audition.volume}
    />
    <IconButton
      icon={Download}
      label="Save what is heard as WAV"
      disabled={!heard || audition.pending}
      onclick={() => heard && save(heard)}
    />
    <IconButton icon={X} label="Stop listening" onclick={() => listening.stop(pin)} />
  </div>

  <dl class="facts">
    <dt>Hear</dt>
    <dd class="wide">
      <Segmented
        label="Hear"
        options={[
          { value: false, label: 'Whole' },
          { value: true, label: 'Band', hint: choices.bandLabel, disabled: !choices.band },
        ]}
        bind:value={() => audition.inBand && choices.band !== null, (on) => (audition.inBand = on)}
      />
    </dd>
    {#if heard?.band}
      <dt>Gain</dt>
      <dd class="wide">
        <label
          class="row"
          title="Otherwise the band is as much quieter than the whole as it truly is"
        >
          <input type="checkbox" bind:checked={audition.fitsBand} />Turn the band up
        </label>
      </dd>
    {/if}
    {#if choices.step !== null}<Pitch {audition} {frames} {step} />{/if}
    {#if spare > 0}
      <dt title="Of a long record, one stretch is looped">From</dt>
      <dd class="wide">
        <Slider
          label="Start of the loop in the record"
          min={0}
          max={spare}
          text="{formatNumber(Math.min(spare, audition.from), 3)} s"
          bind:value={audition.from}
        />
      </dd>
    {/if}
    <Rival {audition} />
  </dl>

  <TrueLevels {audition} unit={choices.levelUnit} />

  {#each audition.faults as fault (fault)}<p class="fault small" role="alert">{fault}</p>{/each}
  {#if heard}
    <p class="small soft">
      {aboutLoop(heard)}
      {isPair
        ? 'A and B share one safe gain, and the B key switches.'
        : 'It is played at a safe level, not the true one.'}
      {[...new Set(takes.flatMap(({ remarks }) => remarks))].join(' ')}
    </p>
  {:else if audition.pending}
    <p class="small soft">Preparing the sound…</p>
  {/if}
</div>

<style>
  .listen {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    margin-top: 6px;
    padding: 4px 8px 8px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    --control-height: 26px;
  }

  .listen > .row {
    gap: 2px;
    margin: 0 -4px;
  }

  dl :global(.segmented) {
    width: 100%;
  }

  dl :global(.segmented label) {
    flex: 1;
    justify-content: center;
  }

  .fault {
    color: var(--fault);
  }
</style>
