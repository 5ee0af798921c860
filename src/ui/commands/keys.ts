import type { Command } from './command';

const IS_MAC = /Mac|iPhone|iPad/.test(navigator.platform);
const SHOWN: Record<string, string | undefined> = IS_MAC
  ? { Mod: '⌘', Shift: '⇧', Alt: '⌥', Enter: '↩', Delete: '⌦' }
  : { Mod: 'Ctrl', Delete: 'Del' };

/** A field keeps its own undo. */
const EDITING_KEYS = ['Mod+Z', 'Mod+Shift+Z', 'Mod+Y'];
/** These would close a form or start it afresh, and lose what has been entered. */
const NODE_KEYS = ['C', 'E', 'K', 'Mod+Enter', 'Mod+Shift+Enter'];

export function keyLabel({ keys }: Command): string {
  const parts = keys?.[0].split('+') ?? [];
  return parts.map((part) => SHOWN[part] ?? part).join(IS_MAC ? '' : '+');
}

/** Runs the command that a key stands for, unless the focused control has a use for the key. */
export function handleKey(event: KeyboardEvent, commands: Command[]): void {
  const target = event.target as HTMLElement;
  if (event.defaultPrevented || target.closest('dialog, [role=menu]')) return;
  const keys = keysOf(event);
  const typing = target.matches('select, textarea, input:not([type=radio], [type=range])');
  if (typing && (!keys.startsWith('Mod+') || EDITING_KEYS.includes(keys))) return;
  if (target.closest('form') && NODE_KEYS.includes(keys)) return;
  if (keys === 'Space' && target.matches('button, summary, [role=treeitem]')) return;

  const command = commands.find(
    (one) => one.keys?.includes(keys) && (!one.inTree || target.matches('[role=treeitem]')),
  );
  const action = command?.action();
  // The browser's own Save and Open would only confuse, even while ours cannot be used.
  if (action || (command && keys.startsWith('Mod+'))) event.preventDefault();
  if (action) action();
}

function keysOf({ key = '', code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const isSymbol = key.length === 1 && !/[a-z ]/i.test(key);
  // Layouts differ in what a bracket needs held down, and AltGr reports itself as Ctrl and Alt.
  if (isSymbol && !metaKey && (!ctrlKey || altKey)) return key;
  // With Ctrl, a letter of another alphabet stands for the Latin one on the same key.
  let name = isSymbol && code.startsWith('Key') ? code.slice(3) : key;
  if (name.length === 1) name = name === ' ' ? 'Space' : name.toUpperCase();
  const held = [(ctrlKey || metaKey) && 'Mod', altKey && 'Alt', shiftKey && 'Shift'];
  return [...held.filter(Boolean), name].join('+');
}
