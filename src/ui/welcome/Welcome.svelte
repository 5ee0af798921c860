<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Play from '@lucide/svelte/icons/play';
  import Progress from '../jobs/Progress.svelte';
  import { pick } from '../reading/file-sources';
  import { arrival } from '../state/arrival.svelte';
  import { jobs } from '../services/jobs.svelte';
  import { openSample, SAMPLES } from './samples';

  const activity = $derived(jobs.running.at(0));
</script>

<div class="welcome">
  <div class="column">
    <h2>See what makes the noise</h2>
    <p class="lead soft">
      Drop an unsteady flow run, drag across its spectrum, and watch that band move.
    </p>

    <div class="drop">
      {#if activity}
        <Progress {activity} />
      {:else}
        <strong>Drop files or a folder anywhere</strong>
        <p class="soft">
          OpenFOAM, EnSight, VTK, Tecplot, Fluent and STAR-CCM+ exports, CSV, WAV, UFF and more
        </p>
        <div class="row">
          <button class="button primary" onclick={() => pick('folder')}>
            <FolderOpen size={15} />Choose a folder
          </button>
          <button class="button" onclick={() => pick('files')}>
            <FileUp size={15} />Choose files
          </button>
        </div>
      {/if}
    </div>

    <h3 class="heading">Or try a sample</h3>
    <div class="samples">
      {#each SAMPLES as sample (sample.id)}
        <button
          class="card"
          disabled={Boolean(activity)}
          onpointerenter={() => (arrival.isExpected = true)}
          onclick={() => openSample(sample)}
        >
          <img src="samples/{sample.id}.webp" alt="" width="720" height="320" />
          <span class="title row">{sample.title}<Play size={14} /></span>
          <span class="soft">{sample.description}</span>
        </button>
      {/each}
    </div>
  </div>
</div>

<style>
  .welcome {
    display: grid;
    height: 100%;
    padding: 24px;
    overflow-y: auto;
    background: var(--well);
  }

  .column {
    width: min(920px, 100%);
    margin: auto;
    container-type: inline-size;
  }

  h2 {
    font-size: 28px;
    font-weight: 650;
    letter-spacing: -0.02em;
  }

  .lead {
    font-size: 15px;
  }

  .drop {
    display: grid;
    min-height: 150px;
    margin: 20px 0 24px;
    padding: 16px;
    border: 1.5px dashed var(--line-strong);
    border-radius: var(--radius-large);
    background: var(--panel);
    text-align: center;
    place-content: center;
    justify-items: center;
    --control-height: 32px;
  }

  strong {
    font-size: 15px;
    font-weight: 600;
  }

  .drop .row {
    margin-top: 14px;
  }

  .samples {
    display: grid;
    grid-template-columns: repeat(var(--across, 1), minmax(0, 1fr));
    gap: 14px;
    margin-top: 10px;
  }

  /* One, two or four across, so that no card is left by itself. */
  @container (width >= 330px) {
    .samples {
      --across: 2;
    }
  }

  @container (width >= 800px) {
    .samples {
      --across: 4;
    }
  }

  .card {
    display: grid;
    align-content: start;
    padding: 0 0 14px;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--panel);
    font-variant-numeric: normal;
    text-align: left;
    cursor: pointer;
    transition: box-shadow 120ms;
  }

  .card:hover:enabled {
    border-color: var(--accent);
    box-shadow: var(--shadow);
  }

  .card > span {
    padding: 0 14px;
  }

  img {
    width: 100%;
    height: auto;
    margin-bottom: 10px;
    background: var(--canvas);
  }

  .title {
    justify-content: space-between;
    font-size: 14px;
    font-weight: 600;
  }

  .title :global(svg) {
    color: var(--accent);
  }
</style>
