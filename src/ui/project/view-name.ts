import type { ViewState } from '../../core/project/view-state';
import { bandLabel } from '../state/band-label';

/** "p 33–46 Hz filtered". */
export function viewName({ variable, band, view }: ViewState): string {
  const words = [variable, band && bandLabel({ low: band[0], high: band[1] }), view];
  return words.filter(Boolean).join(' ') || 'view';
}
