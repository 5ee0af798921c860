import type { Request } from '../../core/analysis/plan';
import type { ProjectNode } from '../../core/project/nodes';
import type { ViewState } from '../../core/project/view-state';

/** What can be pasted or repeated. It outlives a project, so it carries work into another. */
class Recent {
  copied = $state.raw<ProjectNode>();
  calculation = $state.raw<Request>();
  view = $state.raw<ViewState>();
  exportFormat = $state<string>();
}

export const recent = new Recent();
