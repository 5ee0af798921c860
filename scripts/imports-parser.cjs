// Shows ESLint's search for import cycles only the imports of a module or a component, on their own
// lines. The search can then pass through components, and need not analyse every file again.
const ts = require('typescript');
const { parser } = require('typescript-eslint');

const scriptsOf = (component) =>
  [...component.matchAll(/^<script.*>$([^]*?)^<\/script>/gm)].map((match) => match[1]).join('\n');

const imports = (node) =>
  ts.isImportDeclaration(node) ||
  (ts.isExportDeclaration(node) && node.moduleSpecifier) ||
  (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword);

exports.parseForESLint = (source, options) => {
  const code = options.filePath.endsWith('.svelte') ? scriptsOf(source) : source;
  const file = ts.createSourceFile('module.ts', code, ts.ScriptTarget.Latest);
  let kept = '';
  let end = 0;
  const visit = (node) => {
    if (!imports(node)) return ts.forEachChild(node, visit);
    const lineBreaks = code.slice(end, node.getStart(file)).replace(/[^\n]+/g, '');
    kept += `${lineBreaks}${node.getText(file)};`;
    end = node.end;
    return undefined;
  };
  visit(file);
  return parser.parseForESLint(`${kept}export {};`, options);
};
