/** What a program or a later dispute needs and a reader does not: the files, the counts and the persistent IDs. */
import { distinct } from '../../../base/collections';
import { type Pair, SIDES } from '../../../base/pair';
import { counted, plural } from '../../../base/wording';
import type { Identities } from '../../../compare/ids/assign';
import type { Match, Matching } from '../../../compare/matching/types';
import type { Model } from '../../../model/brep/model';
import { entitiesOf } from '../../../model/brep/topology';
import { ENTITY_KINDS } from '../../../model/brep/types';
import { countRelations, RELATIONS, relationText } from '../wording';
import { ENTITIES_SHOWN, type Entry, entitiesText, type Material } from './entries';
import { type Content, html, type Markup } from './markup';
import { capitalised, SIDE_TITLES } from './words';

const FORMATS = { step: 'STEP', iges: 'IGES', brep: 'BREP', macro: 'Macro', freecad: 'FreeCAD' };
/** Some ten pages. The match map lists the rest. */
const ID_ROWS = 400;

export function countTable(matching: Matching): Markup {
  const counts = countRelations(matching);
  const heads = RELATIONS.map((relation) => html`<th>${capitalised(relation)}</th>`);
  const rows = ENTITY_KINDS.map(
    (kind) => html`<tr><th>${capitalised(plural(kind))}</th>
      ${RELATIONS.map((relation) => html`<td>${counts[kind][relation] || '–'}</td>`)}</tr>`,
  );
  return html`<table class="counts"><thead><tr><th>Matches</th>${heads}</tr></thead><tbody>${rows}</tbody></table>`;
}

function volumeText({ brep }: Model): string {
  const volume = brep.bodies.reduce((sum, body) => sum + body.volume * body.placements.length, 0);
  return volume > 0 ? `${volume.toLocaleString('en', { maximumSignificantDigits: 6 })} mm³` : 'no closed body';
}

export function inputTable(models: Pair<Model>): Markup {
  const row = (title: string, cell: (model: Model) => Content): Markup =>
    html`<tr><th>${title}</th>${SIDES.map((side) => html`<td>${cell(models[side])}</td>`)}</tr>`;
  const warned = SIDES.some((side) => models[side].warnings.length > 0);
  return html`<table class="inputs"><thead><tr><th></th>${SIDES.map((side) => html`<th>${SIDE_TITLES[side]}</th>`)}</tr></thead><tbody>
    ${row('File', ({ source }) => `${source.name} (${FORMATS[source.format]})`)}
    ${row('Holds', ({ brep }) => ENTITY_KINDS.map((kind) => counted(entitiesOf(brep, kind).length, kind)).join(', '))}
    ${row('Volume', volumeText)}
    ${row('SHA-256', ({ source }) => html`<code>${source.sha256}</code>`)}
    ${warned && row('Warnings', ({ warnings }) => warnings.map((warning) => html`<p>${warning}</p>`))}
    </tbody></table>`;
}

/** One ID where it passes from before to after, and otherwise those of each side. */
function idsOf(identities: Pair<Identities>, match: Match): Content {
  const lists = SIDES.filter((side) => match[side].length > 0).map((side) => {
    const ids = match[side].slice(0, ENTITIES_SHOWN).map((index) => identities[side][match.kind][index].id);
    return ids.join(', ') + (match[side].length > ids.length ? ', …' : '');
  });
  return distinct(lists).map((list, at) => html`${at > 0 && ' → '}<code>${list}</code>`);
}

/** One row for each match that an entry speaks of. */
export function idTable(material: Material, identities: Pair<Identities>, entries: Entry[]): Content {
  const labels = new Map<Match, string[]>();
  for (const { label, matches } of entries)
    for (const match of matches) labels.set(match, [...(labels.get(match) ?? []), label]);
  const rows = [...labels].slice(0, ID_ROWS).map(([match, items]) => {
    const sides = SIDES.map((side) => html`<td>${entitiesText(material, match, side) || '–'}</td>`);
    return html`<tr><td>${items.join(', ')}</td>${sides}<td>${relationText(match)}</td>
      <td>${idsOf(identities, match)}</td></tr>\n`;
  });
  if (rows.length === 0) return null;
  return html`<table class="ids"><thead><tr><th>Item</th><th>Before</th><th>After</th><th>Relation</th><th>Persistent ID</th></tr></thead>
    <tbody>${rows}</tbody></table>
    ${labels.size > ID_ROWS && html`<p class="quiet">The match map lists the other ${labels.size - ID_ROWS}.</p>`}`;
}
