import { vectorAt } from '../../core/geometry/vector';
import type { Scene } from '../../viz/scene';
import type { PinMark } from '../../viz/shot';
import type { Studio } from './studio';
import { pool } from '../services/jobs.svelte';
import { subtitleOf, timeLabel, titleOf } from './captions';
import { compose } from './compose';
import type { Production } from './production.svelte';
import { moves } from './recipe';

/** The scene as it stands, for figures and movies. */
export function studioOf(production: Production, scene: Scene): Studio {
  const { lead } = production;
  const { playback, choices, dataset } = lead;
  const isMoving = moves(production.recipe) && choices.view !== 'level';
  return {
    name: `${dataset.name} ${titleOf(production)}`,
    moves: isMoving,
    position: playback.position,
    lastPosition: playback.last,
    framesPerSecond: playback.speed / (choices.clock.step ?? 1),
    start: dataset.time.start,
    step: choices.clock.step,

    async shoot(position, size, dark, signal) {
      const { recipe, legends } = production;
      const { panels } = await pool.run({ priority: 'interactive', signal }, (job) =>
        compose(job, recipe, position),
      );
      const { image, panels: places, locate } = scene.capture(panels, size, dark);
      const { positions } = dataset.geometry;
      const pinsIn = (panel: number): PinMark[] =>
        lead.pins.list.flatMap(({ point, number, colour }) => {
          const pixel = positions && locate(vectorAt(positions, point), panel);
          return pixel ? { ...pixel, label: String(number), colour } : [];
        });
      return {
        image,
        title: titleOf(production),
        subtitle: subtitleOf(production),
        time: isMoving ? timeLabel(lead, position) : '',
        legends,
        panels: places.map((place, index) => ({
          ...place,
          label: recipe.panels[index].label,
          pins: pinsIn(index),
        })),
      };
    },
  };
}
