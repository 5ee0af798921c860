import type { Component } from 'svelte';

/** Something the user can ask for, by any means: menu, button, right click, key or search. */
export interface Command {
  id: string;
  readonly label: string;
  /** A line on what it does, where the label leaves that open. */
  help?: string;
  icon?: Component<{ size: number }>;
  /** "Mod+Shift+S", where Mod is Ctrl, or Command on a Mac. The first is the one shown. */
  keys?: string[];
  /** Its keys work only in the project tree, since they have other uses elsewhere. */
  inTree?: boolean;
  /** What it does now; or nothing, if it cannot be done now. Reactive. */
  action(): (() => unknown) | undefined | null | false;
  /** Why it cannot be done now, where that is not plain. Reactive. */
  objection?(): string | undefined;
}

export interface Submenu {
  title: string;
  commands: Command[];
}

/** A line is drawn between groups. */
export type Groups = (Command | Submenu)[][];

export interface Menu {
  title: string;
  groups: Groups;
  /** More submenus, that are loaded when the menu is opened. */
  sections?(): Promise<Submenu[]>;
}

export function isSubmenu(item: Command | Submenu): item is Submenu {
  return 'commands' in item;
}

export function perform(command: Command): void {
  const action = command.action();
  if (action) action();
}
