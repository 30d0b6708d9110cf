import { Markup } from './markup';
import { TONES } from './palette';

const SWATCHES = Object.entries(TONES).map(([tone, { colour }]) => `.swatch.${tone} { background: rgb(${colour}); }`);

/** Always light, as paper is. */
export const STYLE = new Markup(`
@page { margin: 15mm 14mm; }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
html { color-scheme: light; background: #fff; color: #1d232b; font: 14px/1.45 system-ui, "Segoe UI", Arial, sans-serif; }
body { max-width: 1000px; margin: 0 auto; padding: 32px 24px; overflow-wrap: anywhere; }
h1 { font-size: 1.25rem; line-height: 1.25; margin: 0; }
h2 { font-size: 1.15rem; margin: 2rem 0 0.5rem; padding-bottom: 0.25rem; border-bottom: 2px solid; break-after: avoid; }
p { margin: 0.25rem 0; }
h2 + p:not(:last-child) { break-after: avoid; }
a { color: inherit; }
code { font: 0.86rem ui-monospace, Consolas, "DejaVu Sans Mono", monospace; }
.quiet, th, figcaption, footer { color: #59626e; }
.title-block { display: grid; grid-template-columns: repeat(4, 1fr); margin: 0; border: solid; border-width: 2px 1px 1px 2px; }
.title-block > div { min-width: 0; padding: 0.3rem 0.7rem 0.4rem; border: solid #1d232b; border-width: 0 1px 1px 0; }
.title-block .half { grid-column: span 2; }
.title-block .whole { grid-column: 1 / -1; }
.title-block dt { color: #59626e; font-size: 0.72rem; letter-spacing: 0.05em; text-transform: uppercase; }
.title-block dd, .title-block p { margin: 0; }
.verdict { background: #fdf4e5; }
.verdict.equal { background: #e0f3ea; }
.verdict.different { background: #fce8e2; }
.verdict b { display: block; margin-bottom: 0.15rem; font-size: 1.2rem; }
.summary { margin: 0; padding: 0; list-style: none; }
.summary li { display: grid; grid-template-columns: 2.6rem 1fr; align-items: baseline; padding: 0.12rem 0; break-inside: avoid; }
.summary .number + span { display: flex; flex-wrap: wrap; gap: 0 0.7em; align-items: baseline; }
.summary .number { line-height: 1.3rem; }
.summary .quiet { font-size: 0.9rem; }
.scale { margin-top: 0.6rem; font-size: 0.8rem; break-inside: avoid; break-before: avoid; }
.scale > div { display: flex; justify-content: space-between; }
.bands, .ends { margin: 0 calc(100% / 24); }
.bands i { flex: 1; height: 0.8rem; }
.ticks span { flex: 1; text-align: center; white-space: nowrap; }
#overview { margin-top: 1rem; }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 8px; break-inside: avoid; }
figure { margin: 0.6rem 0 0; }
figcaption { font-size: 0.9rem; margin-bottom: 2px; }
figcaption b { color: #1d232b; }
.picture { position: relative; border: 1px solid #d9dde3; border-radius: 3px; overflow: hidden; }
.picture img { display: block; width: 100%; height: auto; }
.picture svg { position: absolute; inset: 0; width: 100%; height: 100%; fill: #1d232b; }
.picture text { font-weight: 600; text-anchor: middle; dominant-baseline: central; }
.leader, .balloon { stroke: #1d232b; stroke-width: 2; fill: #fff; }
.edge, .vertex { fill: none; stroke: #0b3f9c; stroke-width: 6; stroke-linecap: round; stroke-linejoin: round; }
.vertex { stroke-width: 16; }
.swatch { display: inline-block; width: 0.85em; height: 0.85em; margin-right: 0.35em; border: 1px solid #0006;
  border-radius: 2px; vertical-align: -0.08em; }
${SWATCHES.join('\n')}
.legend { display: flex; flex-wrap: wrap; gap: 0.1rem 1.2rem; margin-top: 0.5rem; font-size: 0.9rem; break-before: avoid; }
table { width: 100%; border-collapse: collapse; margin-top: 0.5rem; }
th, td { padding: 0.25rem 0.8rem 0.25rem 0; border-bottom: 1px solid #e3e6ea; text-align: left; vertical-align: baseline; }
th { font-size: 0.9rem; font-weight: 500; white-space: nowrap; }
tr, .counts, .inputs { break-inside: avoid; }
.counts, .inputs { table-layout: fixed; }
.counts :is(td, th + th) { text-align: right; font-variant-numeric: tabular-nums; }
.inputs tr > :first-child { width: 7rem; }
.entry { display: grid; grid-template-columns: 2.6rem 1fr 44%; gap: 0 0.6rem; padding: 0.55rem 0;
  border-bottom: 1px solid #e3e6ea; break-inside: avoid; }
.entry.plain { grid-template-columns: 2.6rem 1fr; padding: 0.3rem 0; }
.entry.long { break-inside: auto; }
.entry h3 { font-size: 1rem; margin: 0.1rem 0; }
.entry .pair { align-content: start; }
.entry ul { margin: 0.2rem 0 0; padding: 0; list-style: none; font-size: 0.9rem; }
.entry li { margin-top: 0.2rem; padding-left: 1.2em; text-indent: -1.2em; break-inside: avoid; }
.modifier { display: inline-block; width: 1.5em; border: 1px solid; border-radius: 50%; font-size: 0.75em; line-height: 1.35; text-align: center; }
.caution { padding: 0.1rem 0.35rem; background: #fcf0d6; }
.attachments { table-layout: fixed; }
.ids, .attachments { font-size: 0.85rem; }
.ids :is(th, td) { padding-block: 0.12rem; }
.ids td:nth-child(4) { white-space: nowrap; }
.ids code { display: inline-block; font-size: 0.75rem; }
.number { justify-self: start; align-self: start; min-width: 1.7rem; padding: 0 0.3rem; border: 1px solid;
  border-radius: 1rem; font-size: 0.9rem; font-weight: 600; line-height: 1.55rem; text-align: center; white-space: nowrap; }
.note { margin: 0.3rem 0; padding: 0.2rem 0.6rem; border-left: 3px solid #aab2bd; background: #f4f5f7; white-space: pre-wrap; }
.flag, .tag { padding: 0 0.35rem; border-radius: 3px; background: #fcf0d6; font-size: 0.9rem; font-weight: 400; white-space: nowrap; }
.tag { background: #eef0f3; color: #59626e; }
footer { margin-top: 1.5rem; font-size: 0.85rem; }
@media screen and (max-width: 640px) {
  .entry { grid-template-columns: 2.6rem 1fr; }
  .entry .pair { grid-column: 2; }
  .counts { display: block; overflow-x: auto; }
}
@media print {
  html { font-size: 9.5pt; }
  body { max-width: none; padding: 0 2px; }
  a { text-decoration: none; }
}
`);
