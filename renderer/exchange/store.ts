/** What the user has chosen for the exchange of the open macro, and the report on exactly those choices. */
import { create } from 'zustand';
import type { ExchangeSettings, FeatureRow } from '../../electron/areas/exchange/contract';
import type { Profile } from '../../kernel/history/exchange/profile';
import type { ExchangeReport } from '../../kernel/history/exchange/types';
import type { Method } from '../../kernel/history/geometry-command/methods';
import { notify, send } from '../state/app';

export interface Choices {
  marked: string[];
  /** Whether marked features that follow each other travel as one. */
  joinRuns: boolean;
  method: Method;
  minimal: boolean;
  profile: Profile | null;
}

interface ExchangeState {
  /** The macro's path, and the number that stays the same when it is saved under another. */
  macroId: string | null;
  key: number;
  features: FeatureRow[];
  selected: string | null;
  profiles: Profile[];
  choices: Choices;
  report: ExchangeReport | null;
  busy: boolean;
}

export const useExchange = create<ExchangeState>(() => ({
  macroId: null,
  key: 0,
  features: [],
  selected: null,
  profiles: [],
  choices: { marked: [], joinRuns: false, method: 'faces', minimal: false, profile: null },
  report: null,
  busy: false,
}));
const { getState: get, setState: set } = useExchange;

/** Marks outlast a look at another macro: one that is lost without a word would send out what was to be hidden. */
const marksByMacro = new Map<string, string[]>();

export function choose(change: Partial<Choices>): void {
  const { macroId, choices } = get();
  if (macroId !== null && change.marked) marksByMacro.set(macroId, change.marked);
  set({ choices: { ...choices, ...change }, report: null });
}

export const select = (selected: string): void => set({ selected });

const toggled = (names: string[], name: string): string[] =>
  names.includes(name) ? names.filter((other) => other !== name) : [...names, name];

export const toggleMark = (name: string): void => choose({ marked: toggled(get().choices.marked, name) });

export async function restore(name: string): Promise<void> {
  set({ busy: true });
  const donor = (await send('exchange.restore', { name }))?.value;
  set({ busy: false });
  if (donor) notify({ level: 'info', text: `${name} is parametric again, from ${donor}, and verified.` });
}

/** Call it when the macro is another, or has been edited. */
export async function refresh(macroId: string, key: number): Promise<void> {
  const features = (await send('exchange.features'))?.value ?? [];
  const isSame = key === get().key;
  const selected = features.find(({ name }) => isSame && name === get().selected) ?? features.at(-1);
  set({ macroId, key, features, selected: selected?.name ?? null });
  choose({ marked: isSame ? get().choices.marked : (marksByMacro.get(macroId) ?? []) });
  if (get().profiles.length === 0) set({ profiles: (await send('exchange.sampleProfiles'))?.value ?? [] });
}

export async function openProfile(): Promise<void> {
  const profile = (await send('exchange.chooseProfile'))?.value;
  if (!profile) return;
  set({ profiles: [...get().profiles.filter(({ name }) => name !== profile.name), profile] });
  choose({ profile });
}

function settingsOf({ features, choices }: ExchangeState): ExchangeSettings {
  const { marked, joinRuns, method, minimal, profile } = choices;
  const hide = features.flatMap(({ name }, index) => {
    const previous = features[index - 1]?.name;
    if (!marked.includes(name)) return [];
    // Runs that overlap become one.
    return joinRuns && marked.includes(previous) ? `${previous}..${name}` : name;
  });
  return { hide, method, minimal, profile };
}

async function reportOn(work: (settings: ExchangeSettings) => Promise<ExchangeReport | undefined>): Promise<void> {
  const state = get();
  set({ busy: true });
  const report = await work(settingsOf(state));
  set(report && get().choices === state.choices ? { busy: false, report } : { busy: false });
}

export const verify = (): Promise<void> =>
  reportOn(async (settings) => (await send('exchange.verify', settings))?.value);

export const exportMacro = (): Promise<void> =>
  reportOn(async (settings) => {
    const saved = (await send('exchange.export', settings))?.value;
    if (saved) notify({ level: 'info', text: `Exported ${saved.path}. Keep its STEP files beside it.` });
    return saved?.report;
  });

export async function saveReport(): Promise<void> {
  const path = (await send('exchange.saveReport'))?.value;
  if (path) notify({ level: 'info', text: `Saved ${path}.` });
}
