<script lang="ts">
  import { LISTED } from '.';
  import Dialog from '../controls/Dialog.svelte';
  import { WHY } from './questions';
  import { CALCULATE } from './calculate';
  import { perform } from './command';
  import type { Command } from './command';
  import { FUNCTIONS } from './functions';
  import { keyLabel } from './keys';

  let { onclose }: { onclose: () => void } = $props();

  const ALL = [
    ...LISTED,
    ...WHY.map((command) => ({ command, place: 'Find out why' })),
    ...FUNCTIONS.flatMap(({ commands }) =>
      commands.map((command) => ({ command, place: CALCULATE.title })),
    ),
  ];

  const id = $props.id();
  let query = $state('');
  const matches = $derived.by(() => {
    const typed = query.toLowerCase().trim();
    const rank = ({ label }: Command): number => {
      const name = label.toLowerCase().replace('…', '');
      return Number(name === typed) + Number(name.startsWith(typed));
    };
    return ALL.filter(({ command, place }) => {
      const text = `${place} ${command.label}`.toLowerCase();
      return command.id !== 'search' && typed.split(/\s+/).every((word) => text.includes(word));
    })
      .map((listed) => ({ ...listed, usable: Boolean(listed.command.action()) }))
      .sort((a, b) => Number(b.usable) - Number(a.usable) || rank(b.command) - rank(a.command));
  });
  const usable = $derived(matches.filter((match) => match.usable).length);
  let current = $state(0);

  function choose(index: number): void {
    if (index >= usable) return;
    const { command } = matches[index];
    onclose();
    setTimeout(() => perform(command));
  }

  function navigate(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === 'Enter') choose(current);
    else if (step && usable > 0) current = (current + step + usable) % usable;
    else return;
    event.preventDefault();
  }
</script>

<Dialog title="Search commands" {onclose}>
  <input
    class="text-field"
    role="combobox"
    aria-label="Command"
    aria-expanded="true"
    aria-controls={id}
    aria-activedescendant={current < usable ? `${id}-${current}` : undefined}
    autocomplete="off"
    spellcheck="false"
    placeholder="Type a few letters"
    bind:value={query}
    oninput={() => (current = 0)}
    onkeydown={navigate}
  />
  <ul {id} role="listbox" aria-label="Commands" tabindex="-1">
    {#each matches as { command, place, usable }, index (command)}
      <!-- svelte-ignore a11y_click_events_have_key_events (the field above takes the keys) -->
      <li
        id="{id}-{index}"
        class="row"
        role="option"
        aria-selected={usable && index === current}
        aria-disabled={!usable}
        title={command.objection?.()}
        onclick={() => choose(index)}
        {@attach (line) => void (index === current && line.scrollIntoView({ block: 'nearest' }))}
      >
        <span class="place soft">{place}</span>
        <span class="truncate spacer">{command.label}</span>
        {#if command.keys}<kbd>{keyLabel(command)}</kbd>{/if}
      </li>
    {/each}
  </ul>
  {#if matches.length === 0}<p class="soft" role="status">No command has those words.</p>{/if}
</Dialog>

<style>
  input {
    width: 100%;
    margin: 12px 0 8px;
    --control-height: 34px;
  }

  ul {
    height: min(360px, 50vh);
    overflow-y: auto;
    scrollbar-width: thin;
  }

  p {
    position: absolute;
    top: 116px;
    padding: 0 10px;
  }

  li {
    padding: 6px 10px;
    border-radius: 4px;
    cursor: pointer;
  }

  li:hover {
    background: var(--hover);
  }

  li[aria-selected='true'] {
    background: var(--accent-wash);
    box-shadow: inset 2px 0 var(--accent);
  }

  li[aria-disabled='true'] {
    background: none;
    opacity: 0.45;
    cursor: default;
  }

  .place {
    flex: none;
    width: 88px;
  }
</style>
