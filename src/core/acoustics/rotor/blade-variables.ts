import { periodic } from './around';
import type { Rotor } from './model';
import type { Solution } from './solve';
import { DEGREE } from './tables/columns';

interface BladeVariable {
  name: string;
  unit: string;
  at(station: number, azimuth: number): number;
}

/** What is known of each element. The first is the one to colour by. */
export function bladeVariables(rotor: Rotor, { loads, flows }: Solution): BladeVariable[] {
  const { stations, collective } = rotor;
  function load(name: string, values: number[][]): BladeVariable {
    const curves = values.map((around) => periodic(loads.azimuths, around));
    return { name, unit: 'N/m', at: (station, azimuth) => curves[station].at(azimuth) };
  }
  function steady(name: string, unit: string, values: number[]): BladeVariable {
    return { name, unit, at: (station) => values[station] };
  }
  const hasRadial = loads.radial.some((around) => around.some((value) => value !== 0));
  return [
    load('axialLoad', loads.normal),
    load('tangentialLoad', loads.tangential),
    ...(hasRadial ? [load('radialLoad', loads.radial)] : []),
    steady(
      'sectionArea',
      'm²',
      stations.map(({ area }) => area),
    ),
    ...(['radius', 'span', 'chord'] as const).map((key) =>
      steady(
        key,
        'm',
        stations.map((station) => station[key]),
      ),
    ),
    steady(
      'pitch',
      '°',
      stations.map(({ twist }) => (twist + collective) / DEGREE),
    ),
    ...(flows
      ? [
          steady(
            'angleOfAttack',
            '°',
            flows.map(({ alpha }) => alpha / DEGREE),
          ),
          steady(
            'inflowAngle',
            '°',
            flows.map(({ inflow }) => inflow / DEGREE),
          ),
          steady(
            'relativeSpeed',
            'm/s',
            flows.map(({ speed }) => speed),
          ),
          steady(
            'cl',
            '',
            flows.map(({ cl }) => cl),
          ),
          steady(
            'cd',
            '',
            flows.map(({ cd }) => cd),
          ),
        ]
      : []),
  ];
}
