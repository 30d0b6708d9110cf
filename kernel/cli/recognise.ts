import type { Command } from 'commander';

export function addRecogniseCommand(_program: Command): void {}
