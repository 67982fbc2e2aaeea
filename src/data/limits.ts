import { LIMITS } from "../core/limits.js";

/** The limits that only data files have. limits.md and data-formats.md in docs/reference state them. */
export const DATA_LIMITS = {
  /** Of a workbook's sheet, counting each row up to its last value. */
  sheetCells: 2 * LIMITS.matrixCells,
  /** Over all periods. Past this, a period of a long table has only the houses that its own rows name. */
  periodCells: LIMITS.matrixCells,
} as const;
