import type { Command } from 'commander';

export function addExchangeCommand(_program: Command): void {}
