/**
 * Birkhoff's decomposition of a fractional matching into whole ones. Weights are whole numbers, so no rounding can make
 * a matching go missing. The two sides may differ in size, and a vertex may be matched for only part of the time.
 */
import { listOf } from "../core/plain.js";

export interface Share {
  readonly row: number;
  readonly column: number;
  /** A whole number above 0. */
  readonly weight: number;
}

interface Vertex {
  readonly edges: Set<Edge>;
  /** The time for which it may still stay unmatched. At 0 it is tight: every further matching must cover it. */
  slack: number;
  matched: Edge | undefined;
}

interface Edge {
  readonly row: Vertex;
  readonly column: Vertex;
  readonly columnIndex: number;
  weight: number;
}

const across = (edge: Edge, vertex: Vertex): Vertex => (edge.row === vertex ? edge.column : edge.row);

function unmatch({ row, column }: Edge): void {
  row.matched = undefined;
  column.matched = undefined;
}

/**
 * Matches a tight vertex along the shortest alternating path that ends at a free vertex, or that frees one with slack.
 * There is such a path by Hall's condition: k tight vertices have too much weight for fewer than k neighbours.
 */
function cover(start: Vertex): void {
  // For each vertex on the side of `start`, the edge that takes its partner away.
  const displacedBy = new Map<Vertex, Edge | undefined>([[start, undefined]]);
  for (const vertex of displacedBy.keys()) {
    for (const edge of vertex.edges) {
      const neighbour = across(edge, vertex);
      const rival = neighbour.matched && across(neighbour.matched, neighbour);
      if (rival?.slack === 0) {
        if (!displacedBy.has(rival)) displacedBy.set(rival, edge);
        continue;
      }
      if (rival) rival.matched = undefined;
      const side = edge.row === vertex ? "row" : "column";
      for (let link: Edge | undefined = edge; link; link = displacedBy.get(link[side])) {
        link.row.matched = link;
        link.column.matched = link;
      }
      return;
    }
  }
  throw new Error("the shares of a row or a column sum to more than the total");
}

/**
 * Matchings, as each row's column or null, whose weights sum to `total` and which add up to `shares`. No row or column
 * may have more than `total`. Each matching uses up a share or a vertex's slack, which bounds their number.
 */
export function* birkhoff(
  shares: readonly Share[],
  size: { readonly rows: number; readonly columns: number },
  total: number,
): Generator<{ weight: number; matching: (number | null)[] }> {
  const newVertex = (): Vertex => ({ edges: new Set(), slack: total, matched: undefined });
  const [rows, columns] = [listOf(size.rows, newVertex), listOf(size.columns, newVertex)];
  for (const { row, column, weight } of shares) {
    const edge = { row: rows[row], column: columns[column], columnIndex: column, weight };
    for (const end of [edge.row, edge.column]) {
      end.edges.add(edge);
      end.slack -= weight;
    }
  }
  const vertices = [...rows, ...columns].filter(({ edges }) => edges.size > 0);

  for (let left = total; left > 0; ) {
    for (const vertex of vertices) if (vertex.slack === 0 && !vertex.matched) cover(vertex);
    let weight = left;
    for (const { matched, slack } of vertices) weight = Math.min(weight, matched ? matched.weight : slack);
    yield { weight, matching: rows.map(({ matched }) => matched?.columnIndex ?? null) };

    left -= weight;
    for (const vertex of vertices) if (!vertex.matched) vertex.slack -= weight;
    for (const { matched } of rows) {
      if (!matched) continue;
      matched.weight -= weight;
      if (matched.weight > 0) continue;
      matched.row.edges.delete(matched);
      matched.column.edges.delete(matched);
      unmatch(matched);
    }
  }
}
