import type { Request } from '../../core/analysis/plan';
import type { ProjectNode } from '../../core/project/nodes';
import type { ViewState } from '../../core/project/view-state';

export interface Copied {
  node: ProjectNode;
  isRoot: boolean;
}

/** What can be pasted or repeated. It outlives a project, so it carries work into another. */
class Recent {
  copied = $state.raw<Copied>();
  calculation = $state.raw<Request>();
  view = $state.raw<ViewState>();
  exportFormat = $state<string>();
}

export const recent = new Recent();
