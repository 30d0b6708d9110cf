import { type ReactElement, useMemo, useRef, useState } from 'react';
import type { ReviewView } from '../../electron/ipc/views';
import { mean } from '../../kernel/base/vector';
import { pointText } from '../../kernel/base/wording';
import { volumeText } from '../../kernel/history/exchange/wording';
import { type MaterialView, volumeOfLumps } from '../../kernel/history/geometry-command/views';
import { Banner, Dialog, Facts, Section, Swatch } from '../controls';
import { Legend, Viewport, type ViewportHandle } from '../viewport';
import {
  GHOST_OPACITY,
  type LumpLayer,
  lumpLayers,
  MATERIAL_COLOURS,
  MATERIAL_KINDS,
  MATERIAL_LEGEND,
} from './material-layers';
import './exchange.css';

interface Props {
  review: ReviewView;
  material: MaterialView;
  onClose(): void;
}

function Totals({ material }: { material: MaterialView }): ReactElement {
  const { added, removed, volumes, imbalance } = material;
  return (
    <Section title="Volumes">
      <Facts
        items={[
          ['Before', volumeText(volumes.before)],
          ['Added', volumeText(volumeOfLumps(added))],
          ['Removed', volumeText(volumeOfLumps(removed))],
          ['After', volumeText(volumes.after)],
        ]}
      />
      {imbalance > 0 && (
        <Banner tone="warning">
          These do not add up, by {volumeText(imbalance)}: some material is missing from the view. Faces that almost
          coincide, or solids that overlap, can cause this.
        </Banner>
      )}
      {imbalance === 0 && added.length + removed.length === 0 && (
        <Banner tone="ok">Both hold the same material.</Banner>
      )}
    </Section>
  );
}

export function MaterialDialog({ review, material, onClose }: Props): ReactElement {
  const { before, after } = review.models;
  const viewport = useRef<ViewportHandle>(null);
  const [selected, setSelected] = useState<LumpLayer>();
  const lumps = useMemo(() => lumpLayers(material), [material]);
  const lumpOf = (id?: string): LumpLayer | undefined => lumps.find((lump) => lump.id === id);
  const ghost = { id: 'part', mesh: before.mesh, brep: before.brep, opacity: GHOST_OPACITY };
  const choose = (lump: LumpLayer): void => {
    setSelected(lump === selected ? undefined : lump);
    if (lump === selected) viewport.current?.fit();
    else viewport.current?.frame([lump.whole]);
  };
  return (
    <Dialog title="Added and removed material" width={1400} onClose={onClose}>
      <div className="material-layout">
        <Viewport
          ref={viewport}
          views={[{ id: 'material', subtitle: `${before.name} → ${after.name}`, layers: [ghost, ...lumps] }]}
          highlights={selected ? [{ ...selected.whole, style: 'selected' }] : []}
          pick={['face']}
          onPick={(picked) => setSelected(lumpOf(picked?.layer))}
          tooltip={({ layer }) => `${volumeText(lumpOf(layer)?.volume ?? 0)} ${lumpOf(layer)?.material}`}
        >
          <Legend items={MATERIAL_LEGEND} />
        </Viewport>
        <aside className="side-panel right">
          <Totals material={material} />
          {MATERIAL_KINDS.filter((kind) => material[kind].length > 0).map((kind) => (
            <section key={kind} aria-label={`Lumps ${kind}`}>
              <h3 className="caption padded">
                {kind} · {material[kind].length}
              </h3>
              {lumps
                .filter((lump) => lump.material === kind)
                .map((lump, index) => (
                  <button
                    type="button"
                    key={lump.id}
                    className="list-row"
                    aria-current={lump === selected}
                    onClick={() => choose(lump)}
                  >
                    <Swatch colour={MATERIAL_COLOURS[kind]} />
                    <span className="grow truncate">{volumeText(lump.volume)}</span>
                    <span className="muted small">
                      at {pointText(mean(Object.values(material[kind][index].bounds)))}
                    </span>
                  </button>
                ))}
            </section>
          ))}
        </aside>
      </div>
    </Dialog>
  );
}
