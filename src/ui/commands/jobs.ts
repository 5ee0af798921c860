import FastForward from '@lucide/svelte/icons/fast-forward';
import Play from '@lucide/svelte/icons/play';
import type { JobState } from '../../core/jobs/ticket';
import { withDescendants } from '../../core/project/tree';
import { jobs } from '../services/jobs.svelte';
import type { Command, Menu } from './command';
import { onNode, onProject } from './context';

const UNFINISHED: JobState[] = ['queued', 'running', 'held'];

function steer(
  id: 'hold' | 'activate' | 'cancel' | 'terminate',
  label: string,
  help: string,
  states: JobState[],
): Command {
  const action = onNode((node, { runner }) => {
    const ticket = runner.ticketOf(node);
    return ticket && states.includes(ticket.state) && (() => ticket[id]());
  });
  return { id, label, help, action };
}

function steerAll(id: string, label: string, states: JobState[], act: () => void): Command {
  const action = (): false | (() => void) =>
    jobs.tickets.some(({ state, fleeting }) => !fleeting && states.includes(state)) && act;
  return { id, label, action };
}

export const JOBS: Menu = {
  title: 'Jobs',
  groups: [
    [
      {
        id: 'run',
        label: 'Run',
        icon: Play,
        keys: ['Mod+Enter'],
        action: onNode((node, { runner }) => runner.canStart(node) && (() => runner.start(node))),
      },
      {
        id: 'run-branch',
        label: 'Run with its children',
        keys: ['Mod+Shift+Enter'],
        action: onNode((node, { runner }) => {
          const missing = runner.missing(withDescendants([node]));
          return missing.length > 0 && (() => runner.startMissing(missing));
        }),
      },
      {
        id: 'run-all',
        label: 'Run all that is missing',
        icon: FastForward,
        keys: ['F9'],
        action: onProject(
          ({ runner }) => runner.missing().length > 0 && (() => runner.startMissing()),
        ),
      },
    ],
    [
      steer('hold', 'Hold', 'Pauses its job, and lets others go ahead', ['queued', 'running']),
      steer('activate', 'Activate', 'Lets a held job go on', ['held']),
      steer('cancel', 'Cancel', 'Stops when its running tasks allow', UNFINISHED),
      steer('terminate', 'Terminate', 'Stops at once, by replacing its workers', [
        'running',
        'held',
      ]),
    ],
    [
      steerAll('hold-all', 'Hold all', ['queued', 'running'], () => jobs.holdAll()),
      steerAll('activate-all', 'Activate all', ['held'], () => jobs.activateAll()),
      steerAll('cancel-all', 'Cancel all', UNFINISHED, () => jobs.cancelAll()),
    ],
    [
      {
        id: 'show-jobs',
        label: 'Show jobs',
        keys: ['J'],
        action: () => () => (jobs.panel = 'jobs'),
      },
      { id: 'show-log', label: 'Show log', action: () => () => (jobs.panel = 'log') },
    ],
  ],
};
