import type { Command } from 'commander';

export function addAssembleCommand(_program: Command): void {}
