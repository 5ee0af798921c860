import '@fontsource-variable/inter/wght.css';
import { mount } from 'svelte';
import App from './App.svelte';
import { projects } from './project/projects.svelte';
import { followLink } from './share/link';
import { theme } from './services/theme.svelte';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/menus.css';
import './styles/tables.css';

// With an await at the top level, the bundler would have to cut the first script into many.
async function start(): Promise<void> {
  await theme.restore();
  mount(App, { target: document.body });
  await projects.start();
  await followLink();
}

void start();
