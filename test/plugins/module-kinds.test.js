import { join } from "node:path";
import { expect, test } from "vitest";
import { importDefault } from "../../src/plugins/import.ts";
import { scratch } from "../support/helpers.js";

const OTHERS = { "seven.cjs": "module.exports = 7;", "late.mjs": "export default await Promise.resolve(7);" };

test.each([
  ["h.js", "// We import nothing, export one function and await no one.\nmodule.exports = () => 7;"],
  ["h.js", "const text = `\nexport default 1`;\nmodule.exports = async () => await 7;"],
  ["h.js", 'module.exports = async () => (await import("./seven.cjs")).default;'],
  ["h.js", 'module.exports = async () => (await import("./late.mjs")).default;'],
  ["h.js", 'const seven = require("./seven.cjs"); /* import */ module.exports = () => seven;'],
  ["h.js", "// module.exports\nconst seven = await 7; export default () => seven;"],
  ["h.ts", "// import\nconst seven: number = 7; module.exports = () => seven;"],
  ["h.cts", "// export\nconst seven: number = 7; module.exports = () => seven;"],
  ["h.ts", 'import seven from "./seven.cjs"; // exports\nexport default (): number => seven;'],
])("a helper's default import is what Node gives: %s, %j", async (name, source) => {
  const folder = scratch({
    ...OTHERS,
    [name]: source,
    "m.js": `import helper from "./${name}"; export default helper;`,
  });
  expect(await (await importDefault(join(folder, "m.js")))()).toBe(7);
});
