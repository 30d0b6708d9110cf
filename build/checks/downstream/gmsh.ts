/** One script meshes three revisions in gmsh, and a stale include fails. Given SHARED, real parts are tried too. */
import { deepStrictEqual, match, notStrictEqual, ok } from 'node:assert';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compose, rotation, translation } from '../../../kernel/base/transform';
import { identifiersOf } from '../../../kernel/output/export/gmsh/identifiers';
import type { MatchReport } from '../../../kernel/output/report/json';
import { LEFT_END, type Plate, plate, REVISED, withDesignPmi } from '../../../kernel/step/attachments/testing/plate';
import { runScript } from '../../script';
import { inScratchFolder, namesake, type Outcome, programAt, run } from './programs';

const ODD_NAME = 'Hole"); Exit; /* 入口\n';
const REAL_PAIRS = ['pmi/twins/nist-ctc-01', 'pmi/twins/nist-ctc-03', 'pmi/twins/nist-stc-06', 'same-part/as1-ug-proe'];

/** Prints the area of each list, and makes it a physical group. */
const userScript = (lists: string[]): string => `Merge "part.step";
Include "sets.geo";
${lists.map((list) => `a = 0; For i In {0 : #${list}() - 1}\nm = Mass Surface{${list}(i)}; a += m;\nEndFor\nPrintf("AREA %.9g", a); Physical Surface("${list}") = {${list}()};`).join('\n')}
`;

const areasIn = ({ output }: Outcome): number[] => [...output.matchAll(/AREA (\S+)/g)].map(([, area]) => Number(area));
const disc = (diameter: number): number => (Math.PI * diameter ** 2) / 4;

runScript(() =>
  inScratchFolder(async (at) => {
    const gmsh = (lists: string[], mode = '-parse_and_exit'): Outcome => {
      writeFileSync(at('user.geo'), userScript(lists));
      return run(programAt('GMSH'), [at('user.geo'), mode]);
    };
    const pmi = withDesignPmi(await plate());
    pmi.layer(ODD_NAME, LEFT_END);
    writeFileSync(at('design.step'), pmi.finish(), 'latin1');
    const lists = ['FIXED', 'BEARING_SEAT', ...identifiersOf([ODD_NAME]).values()];
    const pose = compose(translation([100, 20, 5]), rotation([1, 0, 0], Math.PI / 2));
    const revised = [80 * 50 - 6 * 50 - disc(22) - 2 * disc(6.6), Math.PI * 22 * 12, 600];
    const revisions: [Plate, number[]][] = [
      [{ halves: true }, [80 * 50 - disc(20) - 2 * disc(6.6) - disc(4), Math.PI * 20 * 12, 600]],
      [{ ...REVISED, pose }, revised],
      [REVISED, revised],
    ];
    for (const [revision, areas] of revisions) {
      writeFileSync(at('part.step'), (await plate(revision)).source.bytes);
      namesake('compare', at('design.step'), at('part.step'), '--gmsh', at('sets.geo'));
      const meshed = gmsh(lists, '-2');
      ok(meshed.status === 0, meshed.output);
      deepStrictEqual(
        areasIn(meshed).map((area) => area.toFixed(2)),
        areas.map((area) => area.toFixed(2)),
      );
      match(readFileSync(at('user.msh'), 'utf8'), /"BEARING_SEAT"/);
    }
    console.log('One script meshes three revisions, with the right area in each group.');

    notStrictEqual(gmsh(['UNKNOWN'], '-2').status, 0);
    writeFileSync(at('part.step'), (await plate({ ...REVISED, bore: 22.2 })).source.bytes);
    const stale = gmsh(lists, '-2');
    notStrictEqual(stale.status, 0);
    match(stale.output, /was not written for the merged model/);
    console.log('An include is refused for a model whose bore is 0.2 mm wider.');

    const [shared] = process.argv.slice(2);
    for (const pair of shared ? REAL_PAIRS : []) {
      const after = join(shared, 'real', pair, 'after.step');
      copyFileSync(after, at('part.step'));
      namesake('compare', after, at('part.step'), '--step-before', at('ids.step'));
      namesake('compare', at('ids.step'), at('part.step'), '--gmsh', at('sets.geo'), '--json', at('map.json'));
      const { matches, inputs }: MatchReport = JSON.parse(readFileSync(at('map.json'), 'utf8'));
      const faces = matches.filter(({ kind }) => kind === 'face').flatMap((each) => each.after);
      const identifiers = identifiersOf(faces.map(({ id }) => id));
      const found = gmsh([...identifiers.values()]);
      ok(found.status === 0, found.output);
      const errors = areasIn(found).map((area, index) => {
        const { area: own = 0, body } = faces[index];
        return Math.abs(area / (own * inputs.after.bodies[body].placements.length) - 1);
      });
      ok(errors.length === faces.length);
      console.log(
        `${pair}: gmsh finds all ${faces.length} faces by their IDs; areas differ by up to ${(100 * Math.max(...errors)).toFixed(2)}%`,
      );
    }
  }),
);
