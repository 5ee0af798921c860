import { messages } from '../services/messages.svelte';

export interface Sample {
  /** Names its picture, and its archive if it has one, in the samples folder. */
  id: 'mirror' | 'cylinder' | 'propeller' | 'method';
  title: string;
  description: string;
}

export const SAMPLES: Sample[] = [
  {
    id: 'mirror',
    title: 'Side mirror',
    description: 'Eddies leave a car mirror at 39\u00a0m/s, and beat on the door panel behind it.',
  },
  {
    id: 'cylinder',
    title: 'Singing cylinder',
    description: 'Vortices peel off a rod at Mach\u00a00.2 and send out a 618\u00a0Hz tone.',
  },
  {
    id: 'propeller',
    title: 'Propeller',
    description: 'Three blades at 2,400\u00a0rpm: their loads, and the tones that they send out.',
  },
  {
    id: 'method',
    title: 'Check the method',
    description: 'The far field of a dipole in a stream, beside the exact answer.',
  },
];

export async function openSample({ id }: Sample): Promise<void> {
  try {
    const { OPENERS } = await import('./sample-openers');
    await OPENERS[id]();
  } catch (error) {
    messages.report('The sample could not be opened', error);
  }
}
