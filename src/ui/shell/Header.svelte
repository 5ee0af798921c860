<script lang="ts">
  import { ChevronDown, FileUp, FolderOpen, Moon, Sigma, Sun } from '@lucide/svelte';
  import { DropdownMenu } from 'bits-ui';
  import IconButton from '../controls/IconButton.svelte';
  import { theme } from '../state/theme.svelte';
  import { workspace } from '../state/workspace.svelte';
  import { openSample, SAMPLES } from '../welcome/samples';
  import ExportMenu from './ExportMenu.svelte';
  import { pick } from './file-sources';
</script>

<header class="row">
  <img src="icon.svg" alt="" width="22" height="22" />
  <h1>Eddyscope</h1>
  <button class="button quiet" onclick={() => pick('folder')}>
    <FolderOpen size={15} /><span class="collapsible">Open folder</span>
  </button>
  <button class="button quiet" onclick={() => pick('files')}>
    <FileUp size={15} /><span class="collapsible">Open files</span>
  </button>
  <DropdownMenu.Root>
    <DropdownMenu.Trigger class="button quiet">
      Samples<ChevronDown size={14} />
    </DropdownMenu.Trigger>
    <DropdownMenu.Content class="menu" align="start" sideOffset={4}>
      {#each SAMPLES as sample (sample.id)}
        <DropdownMenu.Item onSelect={() => openSample(sample)}>{sample.title}</DropdownMenu.Item>
      {/each}
    </DropdownMenu.Content>
  </DropdownMenu.Root>
  <span class="spacer"></span>
  {#if workspace.active?.exploration}
    {@const active = workspace.active.exploration}
    <button
      class="button calculate"
      aria-pressed={active.draft !== null}
      onclick={() => (active.draft ? active.closeDraft() : active.openDraft())}
    >
      <Sigma size={15} /><span class="collapsible">Calculate</span>
    </button>
    <ExportMenu exploration={active} />
  {/if}
  <IconButton
    icon={theme.dark ? Sun : Moon}
    label={theme.dark ? 'Light theme' : 'Dark theme'}
    onclick={() => theme.toggle()}
  />
</header>

<style>
  header {
    gap: 2px;
    height: var(--bar-height);
    padding: 0 10px 0 14px;
    border-bottom: 1px solid var(--line);
  }

  h1 {
    margin: 0 18px 0 7px;
    font-size: 14px;
    font-weight: 650;
    letter-spacing: -0.01em;
  }

  .calculate {
    margin-right: 6px;
  }
</style>
