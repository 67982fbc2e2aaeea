import type { Names } from "../core/picture.js";
import type { Fields } from "../core/plain.js";
import type { Setting } from "../core/setting.js";
import type { ReadOptions } from "./file-keys.js";
import type { MatrixKind } from "./layouts/vocabulary.js";
import type { Doubt } from "./remedies.js";
import type { Table } from "./table.js";
import type { Source } from "./text.js";

/** The agents of one round. */
export interface FileMarket {
  readonly types: readonly unknown[];
  /** What a request would state beside the types, such as the size of an auction. */
  readonly stated?: Readonly<Fields> | undefined;
  readonly names?: Names | undefined;
  /** Its public facts. */
  readonly context?: unknown;
}

/** A period's market is made each time that it is wanted, since all those of a long log would fill the memory. */
export interface FilePeriods {
  /** In the order in which they are played. */
  readonly labels: readonly string[];
  /** Whether agent i or thing j of one period may be another in the next. */
  readonly agentsChange: boolean;
  marketAt(period: number): FileMarket;
}

/** With `by`, the market here is that of the first period. */
export interface FileInstance extends FileMarket {
  readonly periods?: FilePeriods | undefined;
  /** How a table was read: its layout, what its numbers are, and the names of the columns that played no part. */
  readonly layout?: string;
  readonly cells?: string | undefined;
  readonly ignored?: readonly string[];
  /** The columns that were read, by what they stand for. */
  readonly roles?: Readonly<Record<string, readonly string[]>>;
  /** Warnings whose remedies are yet to be tried. */
  readonly doubts?: readonly Doubt[];
  /** Rows dropped under `skipInvalid`. */
  readonly skipped?: number;
  /** The place and the fault of the first row that was skipped. */
  readonly firstSkipped?: string;
  /** A column of dates that run backwards in the order in which the periods are played. */
  readonly backwardsColumn?: string;
  readonly warnings?: readonly string[];
}

export interface Format {
  readonly name: string;
  /** Other names that `format` may give it. */
  readonly aliases?: readonly string[];
  /** Only a table has columns, layouts and periods. */
  readonly isTable?: boolean;
  recognises(source: Source, options: ReadOptions): boolean;
  read(source: Source, options: ReadOptions): FileInstance;
}

/** One round of recorded advice, not yet checked. */
export interface AdviceLine {
  readonly line: number;
  /** The round or the period that it says it is for. */
  readonly round?: unknown;
  readonly period?: string | undefined;
  /** `advice`, and perhaps `prediction`. How a row's cells make them up may depend on the round's size. */
  fieldsFor(setting: Setting): Fields;
}

export interface AdviceFormat {
  /** How many lists deep one round's advice is. This tells it from a JSON list of every round's. */
  readonly depth: number;
  /** A line for each of the table's last rows. */
  readTable(table: Table, header: boolean | undefined): AdviceLine[];
}

/** How a setting reads files. */
export interface SettingFiles {
  /** In the order in which they are tried. */
  readonly formats: readonly Format[];
  readonly advice: AdviceFormat;
  /** Where each agent gets one of some houses: the nouns for both. Houses may have capacities, and advice may name them. */
  readonly matching?: Pick<MatrixKind, "agents" | "things">;
}
