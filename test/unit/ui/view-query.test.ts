import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { queryOf, viewFrom } from '../../../src/ui/share/view-query';

const frozen = JSON.parse(readFileSync('test/fixtures/project/version-1.eddyproj', 'utf8'));

test('a whole view survives a link', () => {
  const view = {
    ...frozen.measurements[0].children[2].view,
    variable: 'a&b=#"',
    band: [1e-7, 0.5],
  };
  const link = new URL(`https://example.org/#${new URLSearchParams(queryOf(view))}`);
  expect(viewFrom(new URLSearchParams(link.hash.slice(1)))).toEqual(view);
});

test.each(['band=46-33', 'band=33', 'camera=1_2_3', 'view=sideways', 'pins=[{'])(
  '%s is refused by name',
  (query) => expect(() => viewFrom(new URLSearchParams(query))).toThrow(`"${query.split('=')[0]}"`),
);
