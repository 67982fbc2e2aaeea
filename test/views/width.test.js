import { expect, test } from "vitest";
import { widthOf } from "../../src/views/dashboard/canvas.ts";
import { sectionText } from "../../src/views/text/catalog-text.ts";
import { textTable, wrapped } from "../../src/views/text/text-table.ts";

test("a table lines up wide characters, emoji and accents", () => {
  const rows = [
    ["name", "n"],
    ["中央値", "1"],
    ["👩‍🔬", "2"],
    ["e\u0301", "3"],
    ["𝛽", "4"],
  ];
  expect(textTable(rows)).toBe("name    n\n中央値  1\n👩‍🔬      2\ne\u0301       3\n𝛽       4\n");
});

test("a list of models lines up wide names", () => {
  const models = ["中央値", "mean"].map((name) => ({ name, about: "x", parameters: [] }));
  expect(sectionText("all", models)).toBe("all\n  中央値  x\n  mean    x\n\n");
});

test("a paragraph is wrapped at 76 columns, between words", () => {
  const words = (count) => Array(count).fill("中央値").join(" ");
  expect(wrapped(`${words(12)} ${"x".repeat(90)}`, "  ")).toBe(`  ${words(11)}\n  中央値\n  ${"x".repeat(90)}\n`);
});

test("the dashboard gives two cells to wide characters alone", () => {
  expect(["a─█…ρ", "中한Ａ", "〈", "ꥠ", "ｱ"].map(widthOf)).toEqual([5, 6, 2, 2, 1]);
});
