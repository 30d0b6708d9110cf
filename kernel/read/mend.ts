/** The kernel's help with the few faces of a STEP file whose measures or triangles fail their check. It sees only those. */
import { best, groupBy, sum } from '../base/collections';
import { distance, dot, negate } from '../base/vector';
import { edgesOfFace } from '../model/brep/topology';
import type { Brep, Face } from '../model/brep/types';
import { areaError, type Meshed } from '../model/meshing/brep';
import { type Facets, fluxOf, turnedOver } from '../model/meshing/mesh';
import type { Kernel } from '../occt/kernel';
import { transferStep } from '../occt/read-step';
import { scoped } from '../occt/scope';
import { describeTransfer, meshRecords } from '../occt/step-entities';
import type { TextDescription } from '../step/describe/brep';
import { type FaceMeasures, groupByRecord, joinedMeasures } from '../step/describe/remeasure';
import { volumeOf } from '../step/describe/shell';
import { excerptOfFaces } from '../step/excerpt';
import type { StepFile } from '../step/file';

interface Healed {
  measures: FaceMeasures;
  facets: Facets;
}

/** By itself a face has no outside, so the kernel's is turned to agree with the normals along our edges. */
function facingAlike(brep: Brep, index: number, healed: Healed): Healed {
  const { measures, facets } = healed;
  const nodes = [...facets.points.keys()];
  const agreement = sum(edgesOfFace(brep.faces[index]), (edge) => {
    const { faces, normals, midpoint } = brep.edges[edge];
    const nearest = best(nodes, (node) => -distance(facets.points[node], midpoint));
    return nearest === undefined ? 0 : dot(normals[faces.indexOf(index)], facets.normals[nearest]);
  });
  if (agreement >= 0) return healed;
  const samples = measures.samples.map(({ point, normal }) => ({ point, normal: negate(normal) }));
  return { measures: { ...measures, meanNormal: negate(measures.meanNormal), samples }, facets: turnedOver(facets) };
}

/** For some faces of one body. Undefined for a face that the kernel drops. */
function heal(oc: Kernel, file: StepFile, brep: Brep, indices: number[], context: number): (Healed | undefined)[] {
  const faces = indices.map((index): Face => brep.faces[index]);
  const excerpt = excerptOfFaces(
    file,
    faces.flatMap(({ stepId }) => stepId ?? []),
    context,
  );
  return scoped((own) => {
    const transfer = transferStep(oc, own, excerpt);
    const healed = describeTransfer(oc, own, excerpt, transfer);
    const piecesOf = groupByRecord(healed.brep.faces, healed.records.face);
    return meshRecords(oc, own, brep, indices, transfer).map((facets, i) => {
      const pieces = piecesOf.get(faces[i].stepId);
      return (
        pieces &&
        facingAlike(brep, indices[i], { measures: joinedMeasures(healed.brep, pieces, brep, faces[i]), facets })
      );
    });
  });
}

/** Takes what the kernel does better. Gives the doubtful faces that it could not read either. */
export function mendFaces(oc: Kernel, file: StepFile, described: TextDescription, meshed?: Meshed): number[] {
  const { brep, fluxes, contexts } = described;
  const doubtful = new Set(described.doubtful);
  const wanted = [...new Set([...doubtful, ...(meshed?.failed ?? [])])];
  const lost: number[] = [];
  for (const [owner, indices] of groupBy(wanted, (index) => brep.faces[index].body)) {
    for (const [i, healed] of heal(oc, file, brep, indices, contexts[owner]).entries()) {
      const index = indices[i];
      const face = brep.faces[index];
      if (!healed) {
        if (doubtful.has(index)) lost.push(index);
        continue;
      }
      if (doubtful.has(index)) {
        Object.assign(face, healed.measures);
        fluxes[index] = fluxOf(healed.facets, face.centroid);
      }
      if (meshed && !(areaError(face, meshed.faces[index]) <= areaError(face, healed.facets)))
        meshed.faces[index] = healed.facets;
    }
    const body = brep.bodies[owner];
    if (body.closed && indices.some((index) => doubtful.has(index)))
      body.volume = Math.abs(volumeOf(body.faces.map((index) => ({ shape: brep.faces[index], flux: fluxes[index] }))));
  }
  return lost;
}
