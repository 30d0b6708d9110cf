import type { Command } from 'commander';

export function addNamesCommand(_program: Command): void {}
