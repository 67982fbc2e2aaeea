/** Imports a user's module as it is on disk now, whatever this process has imported before. */
import { readFileSync } from "node:fs";
import { extname } from "node:path";
import { fileURLToPath } from "node:url";
import { compileFunction } from "node:vm";
import type { ModuleCache } from "jiti";
import { packagePath } from "../core/package.js";
import { isRecord } from "../core/plain.js";

interface Imported {
  /** The text of the module and of each local file that it imports, by path. */
  readonly sources: Map<string, string>;
  readonly exported: Promise<unknown>;
}

/** Like Node's own cache of modules, but an entry lasts only while its files are unchanged. */
const imported = new Map<string, Imported>();

function isUnchanged([path, text]: [string, string]): boolean {
  try {
    return readFileSync(path, "utf8") === text;
  } catch {
    return false;
  }
}

function compilesAsCommonJs(code: string): boolean {
  try {
    compileFunction(code, ["exports", "require", "module", "__filename", "__dirname"]);
    return true;
  } catch {
    return false;
  }
}

/**
 * As in Node, the extension decides, and otherwise the syntax: a file is an ES module if it cannot be CommonJS. The `type`
 * in package.json would only add errors, for files whose syntax disagrees with it.
 */
function isCommonJs(path: string, text: string, transpile: (path: string, text: string) => string): boolean {
  if (/\.(?:cjs|json)$/.test(path) || compilesAsCommonJs(text))
    return !/\.m[jt]s$/.test(path) || /\bexports\b/.test(text);
  if (!/\.c?ts$/.test(path) || !/\bexports\b|\bexport\s*=/.test(text)) return false;
  // Without its types, and with each import turned into an `await`, it can be put to the same test.
  const code = transpile(path, text);
  return compilesAsCommonJs(code) && !code.includes('Object.defineProperty(exports, "__esModule"');
}

/** jiti looks up `require` and `import()` alike, but they give different things. So an import's local path gets a mark. */
const IMPORT_MARK = "import:";
const LOCAL_PATH = /^\.\.?\/.*\.(?:[cm]?[jt]s|json)$/;
const withMarkedImports = (code: string): string =>
  code.replaceAll("jitiImport(", () => `((id) => jitiImport(${LOCAL_PATH}.test(id) ? "${IMPORT_MARK}" + id : id))(`);
const unmarked = (id: string | symbol): string => String(id).replace(new RegExp(`^${IMPORT_MARK}`), "");

/**
 * Left to itself, jiti hands ES modules to Node, which never forgets one and does not know the alias "mechsim". So each
 * local file is served as a virtual module, and is compiled here. Installed packages are still imported by Node.
 */
async function evaluate(entry: string, sources: Map<string, string>): Promise<unknown> {
  const { createJiti } = await import("jiti");
  const cache: ModuleCache = {};
  const plain = createJiti(entry, { fsCache: false });
  const transpile = (filename: string, source: string): string =>
    plain.transform({ source, filename, ts: true, async: true });
  const load = (filename: string, isImport: boolean): unknown => {
    const text = readFileSync(filename, "utf8");
    sources.set(filename, text);
    const isAsync = isImport && !isCommonJs(filename, text, transpile);
    const exports = cache[filename]?.exports ?? compile(filename, text, isAsync);
    // As in Node, what a CommonJS or JSON file exports is the default export to one that imports it.
    return isImport && !isAsync && !exports?.__esModule ? { ...exports, default: exports } : exports;
  };
  const compile = (filename: string, text: string, isAsync: boolean): unknown => {
    if (extname(filename) === ".json") return JSON.parse(text);
    const pathOf = (id: string | symbol): string => fileURLToPath(jiti.esmResolve(unmarked(id)));
    const localFiles = new Proxy(
      {},
      {
        has: (_, id) => /^\.\.?\//.test(unmarked(id)) && /\.(?:[cm]?[jt]s|json)$/.test(pathOf(id)),
        get: (_, id) => load(pathOf(id), isAsync || String(id).startsWith(IMPORT_MARK)),
      },
    );
    const jiti = createJiti(filename, {
      fsCache: false,
      moduleCache: false,
      interopDefault: false,
      alias: { mechsim: packagePath("dist/src/index.js") },
      virtualModules: localFiles,
      ...(!isAsync && { transform: (options) => ({ code: withMarkedImports(plain.transform(options)) }) }),
    });
    return jiti.evalModule(text, { filename, cache, async: isAsync, forceTranspile: true });
  };
  const module = await load(entry, true);
  return isRecord(module) && "default" in module ? module.default : module;
}

/** The local files that a loaded module is made of. */
export const filesImportedBy = (path: string): string[] => [...(imported.get(path)?.sources.keys() ?? [])];

/** The default export of a JavaScript or TypeScript file. In it, "mechsim" always means this copy. */
export function importDefault(path: string): Promise<unknown> {
  const known = imported.get(path);
  if (known && [...known.sources].every(isUnchanged)) return known.exported;
  const sources = new Map<string, string>();
  const exported = evaluate(path, sources);
  imported.set(path, { sources, exported });
  exported.catch(() => imported.delete(path));
  return exported;
}
