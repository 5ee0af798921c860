/** Lets a user interface follow an object of the core, which knows of no framework. */
export interface Watch {
  /** Something that can change is being read. */
  read(): void;
  changed(): void;
}

export function unwatched(): Watch {
  return { read: () => undefined, changed: () => undefined };
}
