import { readdirSync, readFileSync } from 'node:fs';

const FOLDER = 'test/fixtures/storage/v1';

export const frozenRecords = readFileSync(`${FOLDER}/records.json`, 'utf8');

export const frozenFiles = readdirSync(`${FOLDER}/tiles`).map((name): [string, Uint8Array] => [
  name,
  new Uint8Array(readFileSync(`${FOLDER}/tiles/${name}`)),
]);

/** It refers to nothing outside itself, so that a page can run it too. */
export function reviveRecords(json: string): [string, unknown][] {
  return JSON.parse(json, (_, value) =>
    value?.$type ? Reflect.construct(Reflect.get(globalThis, value.$type), [value.items]) : value,
  );
}
