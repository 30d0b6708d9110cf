/** The design features as a tree: nested under what they stand on, with the instances of a pattern together. */
import { groupBy } from '../../base/collections';
import { featureText, patternText } from './describe';
import type { Recognition } from './types';

export interface TreeNode {
  /** "f3" for a feature and "p0" for a pattern whose instances share a parent. */
  key: string;
  text: string;
  /** One for a feature. */
  features: number[];
  pattern: number | null;
  children: TreeNode[];
}

export function patternIndex({ patterns }: Recognition): Map<number, number> {
  return new Map(patterns.flatMap(({ features }, index) => features.map((feature) => [feature, index] as const)));
}

export function featureTree(recognition: Recognition): TreeNode[] {
  const { features, patterns } = recognition;
  const childrenOf = groupBy(features, (feature) => feature.parent);
  const patternOf = patternIndex(recognition);
  const isTogether = patterns.map(({ features: [first, ...rest] }) =>
    rest.every((id) => features[id].parent === features[first].parent),
  );
  const nodesUnder = (parent: number | null): TreeNode[] => {
    const groups = groupBy(childrenOf.get(parent) ?? [], ({ id }) => {
      const pattern = patternOf.get(id);
      return pattern !== undefined && isTogether[pattern] ? `p${pattern}` : `f${id}`;
    });
    return [...groups].map(([key, members]) => {
      const pattern = patternOf.get(members[0].id) ?? null;
      const nodes = members.map(
        (feature): TreeNode => ({
          key: `f${feature.id}`,
          text: featureText(feature),
          features: [feature.id],
          pattern,
          children: nodesUnder(feature.id),
        }),
      );
      if (pattern === null || nodes.length === 1) return nodes[0];
      return {
        key,
        text: patternText(patterns[pattern], features),
        features: patterns[pattern].features,
        pattern,
        children: nodes,
      };
    });
  };
  return nodesUnder(null);
}
