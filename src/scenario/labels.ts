/** The names by which results tell mechanisms, advisors and groups of bidders apart. */

import { basename, isAbsolute } from "node:path";
import { InputError, quote } from "../core/errors.js";
import { toJson } from "../core/json.js";
import { z } from "../core/params.js";
import { type Fields, isSame } from "../core/plain.js";

export const LABEL = z.strictObject({
  label: z
    .union([z.string().min(1), z.number()])
    .optional()
    .describe("its name in the results"),
});

export interface Nameable {
  /** The name that it has unless another shares it. */
  readonly title: string;
  readonly label?: string | undefined;
  /** The part with its defaults filled in. */
  readonly written: Fields;
}

/** A title with the parameters that set the part apart from its namesakes. */
function tellApart(part: Nameable, namesakes: readonly Nameable[], show: (text: string) => string): string {
  const differing = Object.entries(part.written).filter(([key, value]) =>
    namesakes.some(({ written }) => !isSame(written[key], value)),
  );
  const words = differing.map(([key, value]) => `${key}=${typeof value === "string" ? show(value) : toJson(value)}`);
  return [part.title, ...words].join(" ");
}

/** `key` is where the list stands. Advisors are told apart by their files' names, without the folders. */
export function labelled<P extends Nameable>(
  parts: readonly P[],
  key: "mechanisms" | "advisors" | "of",
): (P & { label: string })[] {
  const show = (text: string): string => (key !== "mechanisms" && isAbsolute(text) ? basename(text) : text);
  const labels = parts.map(
    (part) =>
      part.label ??
      tellApart(
        part,
        parts.filter(({ title, label }) => (label ?? title) === part.title),
        show,
      ),
  );
  const repeat = labels.findIndex((label, index) => labels.indexOf(label) < index);
  if (repeat < 0) return parts.map((part, index) => ({ ...part, label: labels[index] }));
  throw new InputError(
    `two ${key === "mechanisms" ? "lanes" : "advisors"} would be called ${quote(labels[repeat])}; remove one, or give it a label of its own`,
    [key, repeat],
  );
}
