import type { ReactElement } from 'react';
import { type Pair, SIDES } from '../../../kernel/base/pair';
import { exceeds, signedDeviationText } from '../../../kernel/compare/deviation/verdict';
import { useUnit } from '../../controls';
import { toleranceOf, useDeviation } from '../../deviation/store';
import { useIndex } from '../store';

/** The greatest deviation of some faces from the other model. Nothing until it has been measured. */
export function FaceDeviation({ faces }: { faces: readonly Partial<Pair<number[]>>[] }): ReactElement | null {
  const { breps, review } = useIndex();
  const unit = useUnit();
  const measured = useDeviation((state) => state.deviation?.faces);
  const values = measured
    ? faces.flatMap((item) => SIDES.flatMap((side) => (item[side] ?? []).map((face) => measured[side][face])))
    : [];
  if (values.length === 0) return null;
  const greatest = values.reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most), 0);
  const isBeyond = exceeds(greatest, toleranceOf(review));
  if (!isBeyond && values.some(Number.isNaN)) return <div className="muted small">Deviation not known</div>;
  // The deviation is that of the models as they are assembled, so a part's move counts in it.
  const hasMoved = review.matching.bodies.some(
    (pair) =>
      pair.moved &&
      SIDES.some((side) =>
        faces.some((item) => item[side]?.some((face) => breps[side].faces[face].body === pair[side])),
      ),
  );
  const cause = hasMoved ? "with its part's move" : `${greatest > 0 ? 'more' : 'less'} material`;
  const remark = isBeyond ? cause : 'within the tolerance';
  return (
    <div className="muted small selectable" title="The greatest distance to the other model's surface">
      Deviation {signedDeviationText(greatest, unit)}, {remark}
    </div>
  );
}
