// The loads on a rotor, and what they add up to.

import { formatCount, formatNumber } from '../../model/format-number';
import { periodic } from './around';
import type { Description } from './describe';
import { tipMach, TURN } from './model';
import type { Loads, Rotor } from './model';
import { solveMomentum } from './momentum';
import type { StationFlow } from './momentum';
import { edgesBetween } from './stations';

export interface Performance {
  thrust: number;
  torque: number;
  power: number;
  /** 0 where there is no thrust, or no power is taken; and so is the figure of merit. */
  efficiency: number;
  merit: number;
  /** A propeller's, from revolutions a second and the diameter. */
  J: number;
  CT: number;
  CP: number;
  /** A helicopter's, from the tip speed and the disc's area. */
  rotorCT: number;
  rotorCQ: number;
}

export interface Solution {
  loads: Loads;
  flows?: StationFlow[];
  performance: Performance;
  warnings: string[];
}

/** Above this, shocks make noise and drag that the method leaves out. */
const TRANSONIC = 0.85;
/** The share of the load that the elements may miss without a warning. */
const MISSED = 0.02;

function performanceOf(rotor: Rotor, loads: Loads, spans: number[]): Performance {
  const { blades, omega, density, tipRadius, flightSpeed } = rotor;
  let [thrust, torque] = [0, 0];
  for (const [at, { radius }] of rotor.stations.entries()) {
    thrust += blades * spans[at] * periodic(loads.azimuths, loads.normal[at]).mean;
    torque += blades * spans[at] * radius * periodic(loads.azimuths, loads.tangential[at]).mean;
  }
  const power = omega * torque;
  const [turns, diameter, disc] = [omega / TURN, 2 * tipRadius, Math.PI * tipRadius ** 2];
  const discForce = density * disc * (omega * tipRadius) ** 2;
  const propels = thrust > 0 && power > 0;
  return {
    thrust,
    torque,
    power,
    efficiency: propels ? (thrust * flightSpeed) / power : 0,
    merit: propels ? thrust ** 1.5 / Math.sqrt(2 * density * disc) / power : 0,
    J: flightSpeed / (turns * diameter),
    CT: thrust / (density * turns ** 2 * diameter ** 4),
    CP: power / (density * turns ** 3 * diameter ** 5),
    rotorCT: thrust / discForce,
    rotorCQ: torque / (discForce * tipRadius),
  };
}

/** Trapezoids that run on to the hub and the tip, where momentum theory has no load. */
function closedSpans({ stations, hubRadius, tipRadius }: Rotor): number[] {
  const radii = stations.map(({ radius }) => radius);
  const edges = edgesBetween([hubRadius, ...radii, tipRadius], hubRadius, tipRadius);
  return radii.map((_, at) => edges[at + 2] - edges[at + 1]);
}

function flowWarnings({ stations }: Rotor, flows: StationFlow[]): string[] {
  function where(fault: 'stalled' | 'beyond'): string {
    const radii = stations
      .filter((_, at) => flows[at][fault])
      .map(({ radius }) => formatNumber(radius, 3));
    if (radii.length < 2) return radii.map((radius) => `a radius of ${radius} m`).join();
    return `${formatCount(radii.length, 'station')} from ${radii[0]} to ${radii.at(-1)} m`;
  }
  const [stalled, beyond] = [where('stalled'), where('beyond')];
  return [
    stalled && `The blade is stalled at ${stalled}, so the loads there are uncertain.`,
    beyond &&
      `The angle of attack is beyond the polar at ${beyond}. Its nearest row was used: extend it.`,
  ].filter(Boolean);
}

export function solve({ rotor, loading }: Description): Solution {
  const spans = rotor.stations.map(({ span }) => span);
  const warnings =
    tipMach(rotor) > TRANSONIC
      ? [
          `The tips move at Mach ${formatNumber(tipMach(rotor), 2)}. Shocks and their noise are left out.`,
        ]
      : [];
  if ('loads' in loading)
    return {
      loads: loading.loads,
      performance: performanceOf(rotor, loading.loads, spans),
      warnings,
    };

  const flows = solveMomentum(rotor, loading);
  const loads = {
    azimuths: [0],
    normal: flows.map(({ normal }) => [normal]),
    tangential: flows.map(({ tangential }) => [tangential]),
    radial: flows.map(() => [0]),
  };
  const closed = closedSpans(rotor);
  const carried = (weights: number[]): number =>
    flows.reduce((sum, { normal }, at) => sum + Math.abs(normal) * weights[at], 0);
  const share = carried(spans) / carried(closed);
  if (Math.abs(share - 1) > MISSED)
    warnings.push(
      `With these span weights the elements, which make the noise, carry ${formatNumber(100 * share, 3)}% of the load. Add stations near the hub and the tip.`,
    );
  warnings.push(...flowWarnings(rotor, flows));
  return { loads, flows, performance: performanceOf(rotor, loads, closed), warnings };
}
