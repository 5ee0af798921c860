import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const FIGURES = 'src/viz/plots';
const REGISTRATION = /Plotly\.register\(\[\s*\/\/ traces\n([^\]]*)\]\)/;

/** Every `type: '…'` that our figures write, which includes each kind of trace that they draw. */
function typesNamed(): Set<string> {
  const sources = readdirSync(FIGURES).map((name) => readFileSync(join(FIGURES, name), 'utf8'));
  return new Set([...sources.join('').matchAll(/type: '(\w+)'/g)].map(([, type]) => type));
}

/**
 * Plotly registers some fifty kinds of trace as it loads, with maps and WebGL among them.
 * Registering only ours lets the bundler drop the rest, which is most of Plotly.
 */
export const slimPlotly: Plugin = {
  name: 'slim-plotly',
  apply: 'build',
  transform: {
    filter: { id: /plotly\.js-dist\/plotly\.js$/ },
    handler(source) {
      const modules = REGISTRATION.exec(source)?.[1];
      if (!modules) throw new Error('Plotly no longer lists its traces where it did.');
      const types = typesNamed();
      const kept = [...modules.matchAll(/require_(\w+?)\d?\(\)/g)]
        .filter(([, type]) => types.has(type))
        .map(([call]) => call);
      const code = source
        .replace(REGISTRATION, `Plotly.register([${kept.join()}])`)
        // These wrap a module without running it, which the bundler cannot tell.
        .replaceAll(/= (__commonJS|__esm)\(/g, '= /* @__PURE__ */ $1(');
      return { code, map: null };
    },
  },
};
