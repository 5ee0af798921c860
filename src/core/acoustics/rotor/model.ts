// A rotor as plain data, in SI units and radians. The shaft is x, and thrust and flight are along +x.

export interface Station {
  radius: number;
  chord: number;
  /** From the rotor's plane, without the collective. */
  twist: number;
  /** Of the blade's cross-section. */
  area: number;
  /** The length of blade that the station stands for. */
  span: number;
}

export interface Rotor {
  blades: number;
  /** In rad/s, and positive whichever the sense. */
  omega: number;
  /** 1 for right-handed about +x, and -1 for left-handed. */
  sense: number;
  flightSpeed: number;
  hubRadius: number;
  tipRadius: number;
  collective: number;
  density: number;
  soundSpeed: number;
  /** From hub to tip. */
  stations: Station[];
}

/** Forces on a unit of one blade's span, by station and then by azimuth. */
export interface Loads {
  /** Rising, from +y in the sense of rotation, within one turn. Steady loads have one. */
  azimuths: number[];
  /** Along the thrust. */
  normal: number[][];
  /** Against the blade's motion. */
  tangential: number[][];
  /** Outwards. */
  radial: number[][];
}

export const TURN = 2 * Math.PI;
export const RPM = TURN / 60;

/** In Hz. */
export function passingFrequency({ blades, omega }: Rotor): number {
  return (blades * omega) / TURN;
}

/** Along the tip's helix. */
export function tipMach({ omega, tipRadius, flightSpeed, soundSpeed }: Rotor): number {
  return Math.hypot(omega * tipRadius, flightSpeed) / soundSpeed;
}
