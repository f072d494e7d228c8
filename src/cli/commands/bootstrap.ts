import type { Command } from 'commander';

export function addBootstrapCommand(_program: Command): void {}
