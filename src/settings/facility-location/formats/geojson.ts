import { InputError, type Path, placeIn, quote, within } from "../../../core/errors.js";
import { isRecord } from "../../../core/plain.js";
import { readEach, readList, readNumber, unexpected } from "../../../core/read.js";
import { counted } from "../../../core/text.js";
import { jsonEntries } from "../../../data/documents.js";
import type { Format } from "../../../data/format.js";
import { errorIn } from "../../../data/text.js";

/** The key under which each kind of collection keeps its members. */
const MEMBERS = new Map([
  ["FeatureCollection", "features"],
  ["GeometryCollection", "geometries"],
  ["MultiPoint", "coordinates"],
]);

/** Longitude and latitude; a third coordinate is a height, and is left out. */
function readPosition(raw: unknown): number[] {
  const position = readList(raw, "a position [longitude, latitude]");
  return readEach([position[0], position[1]], readNumber);
}

export const geoJson: Format = {
  name: "geojson",
  recognises: ({ text }) =>
    /^\s*\{/.test(text) && /"type"\s*:\s*"(?:Feature|Geometry|(?:Multi)?(?:Point|LineString|Polygon)")/i.test(text),
  read(source, { skipInvalid }) {
    const types: number[][] = [];
    let [skipped, unplaced] = [0, 0];
    const attempt = (path: Path, read: () => void): void => {
      try {
        within(path, read);
      } catch (error) {
        if (!skipInvalid || !(error instanceof InputError) || error.origin) throw error;
        skipped++;
      }
    };
    const collect = (node: unknown): void => {
      if (!isRecord(node)) throw unexpected("a point", node);
      const key = MEMBERS.get(quote(node.type).slice(1, -1));
      if (key) {
        const take = key === "coordinates" ? (position: unknown) => types.push(readPosition(position)) : collect;
        const members = within([key], () => readList(node[key], "a list"));
        for (const [index, member] of members.entries()) attempt([key, index], () => take(member));
      } else if (node.type === "Feature" && node.geometry === null) unplaced++;
      else if (node.type === "Feature") within(["geometry"], () => collect(node.geometry));
      else if (node.type === "Point") types.push(within(["coordinates"], () => readPosition(node.coordinates)));
      else throw unexpected('"Point", "MultiPoint", "Feature" or a collection of those', node.type, ["type"]);
    };
    const entries = jsonEntries(source);
    for (const entry of entries) {
      try {
        attempt([], () => collect(entry.read()));
      } catch (error) {
        throw placeIn(entries.length > 1 ? `${source.name}, line ${entry.line}` : source.name, error);
      }
    }
    if (unplaced > 0 && types.length === 0) throw errorIn(source.name, "no feature has a geometry");
    const warnings =
      unplaced > 0 ? [`${source.name}: left out ${counted(unplaced, "feature")} without a geometry`] : [];
    return { types, skipped, warnings };
  },
};
