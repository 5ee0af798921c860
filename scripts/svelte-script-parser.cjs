// Lets ESLint's search for import cycles pass through components, by showing it their scripts alone.
const { parser } = require('typescript-eslint');

exports.parseForESLint = (source, options) => {
  const scripts = [...source.matchAll(/^<script.*>$([^]*?)^<\/script>/gm)].map((match) => match[1]);
  return parser.parseForESLint(scripts.join('\n'), options);
};
