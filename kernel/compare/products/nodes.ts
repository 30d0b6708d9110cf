/** The product tree of one model, with a leaf for each placed body. */
import { cached, groupBy, sum } from '../../base/collections';
import { type Mat4, transformPoint } from '../../base/transform';
import { type Vec3, weightedMean } from '../../base/vector';
import { copyTransforms } from '../../model/brep/topology';
import type { Brep } from '../../model/brep/types';

/** One placed copy of a body. */
export interface Copy {
  body: number;
  /** Its index in the body's `placements`. */
  copy: number;
  /** From the body as it is described to this copy. */
  transform: Mat4;
  /** Of its surface, in the model's coordinates. */
  centre: Vec3;
  area: number;
}

export interface ProductNode {
  name: string;
  /** A `part` is a product with bodies and no components. A `body` is one of several in a product, or is in none. */
  kind: 'assembly' | 'part' | 'body';
  parent?: ProductNode;
  children: ProductNode[];
  /** All that it holds. One with no children is a single copy. */
  copies: Copy[];
  /** From a product's coordinates to the model's. */
  placement?: Mat4;
}

function copiesOf({ bodies, faces }: Brep): Copy[] {
  return bodies.flatMap((one, body) => {
    const own = one.faces.map((face) => faces[face]);
    const [area, centre] = [
      sum(own, (face) => face.area),
      weightedMean(
        own,
        (face) => face.centroid,
        (face) => face.area,
      ),
    ];
    return own.length === 0
      ? []
      : copyTransforms(one).map((transform, copy) => ({
          body,
          copy,
          transform,
          area,
          centre: transformPoint(transform, centre),
        }));
  });
}

function nodeOf(fields: Pick<ProductNode, 'name' | 'kind' | 'placement'>, children: ProductNode[]): ProductNode {
  const node = { ...fields, children, copies: children.flatMap(({ copies }) => copies) };
  for (const child of children) child.parent = node;
  return node;
}

/** The root stands for the whole model. Products that hold no body are left out. */
export const productTreeOf = cached((brep: Brep): ProductNode => {
  const { bodies, tree = [] } = brep;
  const held = groupBy(copiesOf(brep), ({ body, copy }) => bodies[body].occurrences?.[copy] ?? -1);
  const childrenOf = groupBy(tree.keys(), (index) => tree[index].parent);
  const leavesOf = (index: number): ProductNode[] =>
    (held.get(index) ?? []).map((copy) => {
      const [name, prefix] = [bodies[copy.body].name, `${tree[index]?.name}/`];
      return {
        name: name.startsWith(prefix) ? name.slice(prefix.length) : name,
        kind: 'body',
        children: [],
        copies: [copy],
      };
    });
  const productsIn = (index: number): ProductNode[] => (childrenOf.get(index) ?? []).flatMap(product);
  const product = (index: number): ProductNode[] => {
    const { name, placement, parent } = tree[index];
    const [leaves, products] = [leavesOf(index), productsIn(index)];
    if (products.length > 0) return [nodeOf({ name, kind: 'assembly', placement }, [...leaves, ...products])];
    if (leaves.length === 1 && parent >= 0)
      return [{ ...leaves[0], name: name || leaves[0].name, kind: 'part', placement }];
    return leaves.length > 0 ? [nodeOf({ name, kind: 'part', placement }, leaves)] : [];
  };
  const tops = [...leavesOf(-1), ...productsIn(-1)];
  return tops.length === 1 && tops[0].children.length > 0 ? tops[0] : nodeOf({ name: '', kind: 'assembly' }, tops);
});

export const descendantsOf = (node: ProductNode): ProductNode[] =>
  node.children.flatMap((child) => [child, ...descendantsOf(child)]);

export const centreOfNode = ({ copies }: ProductNode): Vec3 =>
  weightedMean(
    copies,
    ({ centre }) => centre,
    ({ area }) => area,
  );
