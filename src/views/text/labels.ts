/** Lanes' labels, shortened so that they still differ. */
import { indices, maxOf, sum } from "../../core/plain.js";

/** In a run with several advisors, it stands between a lane's mechanism and its advisor. */
const SEPARATOR = " / ";

const distinct = (texts: readonly string[]): string[] => [...new Set(texts)];

interface Advised {
  readonly advisor?: string | undefined;
}

/** The labels of a run's listed advisors, in their order. */
export const advisorsIn = (lanes: readonly Advised[]): string[] =>
  distinct(lanes.flatMap(({ advisor }) => advisor ?? []));

/** A lane's label without its advisor. */
export const mechanismLabel = ({ label, advisor }: Advised & { readonly label: string }): string =>
  advisor === undefined ? label : label.slice(0, -(SEPARATOR + advisor).length);

/** Keeps `head` characters of the start. The rest of the room goes to the text from `resume` on, or else to its end. */
function cut(text: string, room: number, head: number, resume: number): string {
  const chars = [...text];
  if (chars.length <= room) return text;
  const tail = chars.slice(Math.min(resume, chars.length - (room - head - 1)));
  const kept = head + 1 + tail.length > room ? [...tail.slice(0, room - head - 2), "…"] : tail;
  return [...chars.slice(0, head), "…", ...kept].join("");
}

/** Cuts the middle out of each name. Where that would make two alike, it cuts elsewhere. */
export function fitNames(names: readonly string[], room: number): string[] {
  const [wanted, half] = [distinct(names).length, Math.ceil((room - 1) / 2)];
  const places = [
    ...[half, room - 1, ...indices(room - 1).reverse()].map((head) => [head, Infinity]),
    ...indices(maxOf(names.map(({ length }) => length))).map((resume) => [half >> 1, resume]),
  ];
  let best: string[] = [];
  for (const [head, resume] of places) {
    const fitted = names.map((name) => cut(name, room, head, resume));
    if (distinct(fitted).length > distinct(best).length) best = fitted;
    if (distinct(best).length === wanted) break;
  }
  return best;
}

/** Each lane's mechanism, and each lane's advisor, where every label names both. Otherwise just the labels. */
export function labelParts(labels: readonly string[]): string[][] {
  if (!labels.every((label) => label.includes(SEPARATOR))) return [[...labels]];
  const edge = (label: string): number => label.lastIndexOf(SEPARATOR);
  return [
    labels.map((label) => label.slice(0, edge(label))),
    labels.map((label) => label.slice(edge(label) + SEPARATOR.length)),
  ];
}

/** At most `room` characters of each label. A mechanism and its advisor are each cut by themselves, the longer first. */
export function fitLabels(labels: readonly string[], room: number): string[] {
  const parts = labelParts(labels);
  const rooms = parts.map((names) => Math.min(room, maxOf(names.map((name) => [...name].length))));
  while (sum(rooms) + SEPARATOR.length * (parts.length - 1) > room && maxOf(rooms) > 1)
    rooms[rooms.indexOf(maxOf(rooms))]--;
  const fitted = parts.map((names, at) => fitNames(names, rooms[at]));
  return labels.map((_, lane) => fitted.map((names) => names[lane]).join(SEPARATOR));
}
