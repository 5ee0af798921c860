// Shows ESLint only the imports of a module or a component. Its search for cycles can then pass
// through components, and the rules about imports need not wait for the rest to be analysed.
import { parseSync, Visitor } from 'vite';

const scriptsOf = (component) =>
  [...component.matchAll(/^<script.*>$([^]*?)^<\/script>/gm)].map((match) => match[1]).join('\n');

function importsOf(program) {
  const found = [];
  const keep = (node) => node.source && found.push(node);
  new Visitor({
    ImportDeclaration: keep,
    ExportAllDeclaration: keep,
    ExportNamedDeclaration: keep,
    ImportExpression: keep,
  }).visit(program);
  return found;
}

function position(code, offset) {
  const lines = code.slice(0, offset).split('\n');
  return { line: lines.length, column: lines.at(-1).length };
}

export function parseForESLint(source, { filePath }) {
  const code = filePath.endsWith('.svelte') ? scriptsOf(source) : source;
  const { program, errors } = parseSync('module.ts', code, { range: true, sourceType: 'module' });
  if (errors.length > 0) throw new SyntaxError(errors[0].message);
  const body = importsOf(program);
  // Oxc gives only offsets, and ESLint reports lines.
  for (const node of [program, ...body, ...body.map(({ source }) => source)])
    node.loc = { start: position(code, node.start), end: position(code, node.end) };
  const ast = { ...program, body, tokens: [], comments: [] };
  return { ast, visitorKeys: { Program: ['body'] } };
}
