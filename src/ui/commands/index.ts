// The one list of commands. Menus, buttons, context menus, keys and the search all draw on it.

import { CALCULATE } from './calculate';
import { isSubmenu } from './command';
import type { Command, Menu } from './command';
import { EDIT } from './edit';
import { EXPORT } from './export';
import { FILE } from './file';
import { JOBS } from './jobs';
import { VIEW } from './view';

export const MENUS: Menu[] = [FILE, EDIT, CALCULATE, VIEW, EXPORT, JOBS];

/** Each command with the title of the menu or submenu that it is in. */
export const LISTED = MENUS.flatMap(({ title, groups }) =>
  groups
    .flat()
    .flatMap((item) =>
      isSubmenu(item)
        ? item.commands.map((command) => ({ command, place: item.title }))
        : { command: item, place: title },
    ),
);

export const COMMANDS: Command[] = LISTED.map(({ command }) => command);

export function commandNamed(id: string): Command {
  const command = COMMANDS.find((one) => one.id === id);
  if (!command) throw new Error(`There is no command "${id}".`);
  return command;
}
