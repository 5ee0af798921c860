<script lang="ts">
  import { commandNamed } from '.';
  import { perform } from './command';
  import { keyLabel } from './keys';

  interface Props {
    id: string;
    /** Words to show. Without them it is an icon alone. */
    text?: string;
    look?: 'quiet' | 'plain' | 'primary';
  }

  let { id, text, look = 'quiet' }: Props = $props();

  const command = $derived(commandNamed(id));
  const name = $derived(command.label.replace('…', ''));
</script>

<button
  type="button"
  class={['button', look, { icon: !text }]}
  aria-label={text ? undefined : name}
  title={(command.help ?? name) + (command.keys ? ` (${keyLabel(command)})` : '')}
  disabled={!command.action()}
  onclick={() => perform(command)}
>
  {#if command.icon}<command.icon size={text ? 14 : 16} />{/if}{text}
</button>
