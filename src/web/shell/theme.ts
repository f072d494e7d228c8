import { stored } from '../lib/stored.ts';

const choice = stored('theme');

export function restoreTheme(): void {
  document.documentElement.dataset.theme = choice.get();
}

/** Switching back to the system's theme follows the system again. */
export function toggleTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  const next = (choice.get() || system) === 'dark' ? 'light' : 'dark';
  choice.set(next === system ? '' : next);
  restoreTheme();
}
