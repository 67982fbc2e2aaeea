/** The files that a setting reads, given its spaces. */

import { unlessRefused } from "../../core/errors.js";
import { check } from "../../core/params.js";
import { indices, memoize } from "../../core/plain.js";
import type { CompiledSpace } from "../../core/spaces/space.js";
import { adviceRows } from "../../data/advice-table.js";
import type { ReadOptions } from "../../data/file-keys.js";
import type { AdviceFormat, Format, SettingFiles } from "../../data/format.js";
import { jsonTypes } from "../../data/json-types.js";
import { oneValueLayout } from "../../data/layouts/bids.js";
import { tableFormat } from "../../data/layouts/layout.js";
import { holdsRecords } from "../../data/records.js";
import { Sheet } from "../../data/sheet.js";
import type { Source } from "../../data/text.js";
import type { SettingModel } from "./model.js";
import type { Roles } from "./roles.js";
import { typeRows } from "./rows.js";
import { sizedModel } from "./sized-model.js";
import { isOneNumber, valueOfCells } from "./type-columns.js";

type Model<P> = SettingModel<unknown, unknown, unknown, P>;

/** How many lists deep a value is. */
const depthOf = ({ cells: [path = []] }: CompiledSpace): number =>
  [...path, ""].findIndex((key) => typeof key === "string");

function adviceFormat<P>(model: Model<P>, usualAgents: number): AdviceFormat {
  return {
    get depth() {
      return unlessRefused(() => depthOf(sizedModel(model, usualAgents, check<P>(model.params, {})).advice.space)) ?? 1;
    },
    readTable(table, header) {
      const decimal = new Sheet(table, undefined, table.rows, {}).decimalMark(
        indices(table.head[table.head.length - 1].cells.length),
      );
      return adviceRows(table, header, (row, { spaces }) => {
        const space = spaces?.advice.space;
        // A list of another length is left as it is, for the setting to refuse.
        return space?.cells.length === row.cells.length
          ? valueOfCells(space, row, indices(space.cells.length), decimal)
          : row.cells;
      });
    },
  };
}

export function filesFor<P>(model: Model<P>, usualAgents: number): SettingFiles {
  const paramsOf = ({ params = {} }: ReadOptions): P => check<P>(model.params, params);
  const rolesFor = (options: ReadOptions, agents = usualAgents): Roles => sizedModel(model, agents, paramsOf(options));
  const usualRoles = memoize((options: ReadOptions) => rolesFor(options));
  const usualSpace = (options: ReadOptions): CompiledSpace => usualRoles(options).typeSpace(0).space;
  const json: Format = {
    ...jsonTypes,
    // Records that are types as they stand need no table.
    recognises: (source, options) =>
      jsonTypes.recognises(source, options) ||
      (holdsRecords(source) &&
        !options.by &&
        !options.columns &&
        !options.context &&
        unlessRefused(() => jsonTypes.read(source, options).types.slice(0, 1).map(usualSpace(options).read)) !==
          undefined),
  };
  // A log does not tell a row's role, so such a value is checked when its market is.
  const log = oneValueLayout(
    (value, options) => usualRoles(options).hasRoles || usualSpace(options).read(value),
    model.money === true,
  );
  const mayBeLog = (options: ReadOptions): boolean =>
    isOneNumber(usualSpace(options)) &&
    (!usualRoles(options).hasRoles || (options.repeats ?? options.columns) !== undefined);
  const table = tableFormat([
    { ...log, fits: (cells, options) => mayBeLog(options) && log.fits?.(cells, options) === true },
    typeRows(rolesFor),
  ]);
  const typesIn = ({ name, text }: Source, options: ReadOptions) =>
    model.readFile?.({ name, text, params: paramsOf(options) });
  const own: Format = {
    name: "own",
    recognises: (source, options) => typesIn(source, options) !== undefined,
    read: (source, options) => ({ types: typesIn(source, options) ?? [] }),
  };
  return { formats: [...(model.readFile ? [own] : []), json, table], advice: adviceFormat(model, usualAgents) };
}
