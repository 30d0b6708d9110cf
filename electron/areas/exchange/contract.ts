import { z } from 'zod';
import type { Profile } from '../../../kernel/history/exchange/profile';
import type { ExchangeReport } from '../../../kernel/history/exchange/types';
import { METHODS, type Method } from '../../../kernel/history/geometry-command/methods';
import type { FeatureView, MaterialView } from '../../../kernel/history/geometry-command/views';
import { type Commands, command } from '../../ipc/command';

const method = z.enum(METHODS);
const settings = z.object({
  hide: z.array(z.string()),
  method,
  minimal: z.boolean(),
  profile: z.object({ name: z.string(), commands: z.array(z.string()), methods: z.array(method) }).nullable(),
});
export type ExchangeSettings = z.infer<typeof settings>;

export interface FeatureRow {
  name: string;
  label: string;
  /** Set for a feature that is fixed geometry already. */
  method?: Method;
}

export const exchangeCommands = {
  /** Of the open review, as it is aligned. */
  'exchange.revisionMaterial': command(z.void()).returns<MaterialView>(),

  /** The rest work on the macro of the History tab, with its edits. Null means that the user backed out of a dialog. */
  'exchange.features': command(z.void()).returns<FeatureRow[]>(),
  'exchange.feature': command(z.object({ name: z.string(), minimal: z.boolean() })).returns<FeatureView>(),
  'exchange.sampleProfiles': command(z.void()).returns<Profile[]>(),
  'exchange.chooseProfile': command(z.void()).returns<Profile | null>(),
  /** Asks for the macro that has the parametric feature, and swaps it in as one edit. Gives that macro's name. */
  'exchange.restore': command(z.object({ name: z.string() })).returns<string | null>(),
  'exchange.verify': command(settings).returns<ExchangeReport>(),
  'exchange.export': command(settings).returns<{ report: ExchangeReport; path: string } | null>(),
  /** Saves the report of the latest verification or export, and gives its path. */
  'exchange.saveReport': command(z.void()).returns<string | null>(),
} satisfies Commands;

export type ExchangeEvents = Record<never, never>;
