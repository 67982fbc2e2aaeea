import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** This file is two folders deep in the source, and three in the build. */
const ROOT = new URL(
  existsSync(new URL("../../package.json", import.meta.url)) ? "../../" : "../../../",
  import.meta.url,
);

/** The path of a file that ships with the package. */
export const packagePath = (name: string): string => fileURLToPath(new URL(name, ROOT));

export const VERSION: string = JSON.parse(readFileSync(packagePath("package.json"), "utf8")).version;
