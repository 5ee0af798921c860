import { fileName } from './source';

/** "p_wall.raw" and "wall_p.raw" give "wall.raw". Names that lack the field stay as they are. */
export function withoutField(path: string, field: string): string {
  const name = fileName(path);
  const at = name.lastIndexOf(`_${field}`);
  const rest = name.slice(at + field.length + 1);
  let bare = at > 0 && /^(\.\w+)?$/.test(rest) ? name.slice(0, at) + rest : name;
  if (name.startsWith(`${field}_`)) bare = name.slice(field.length + 1);
  return path.slice(0, -name.length) + bare;
}
