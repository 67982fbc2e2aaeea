/** A workbook is a zip archive of XML parts. */
import { unzipSync } from "fflate";
import { Parser } from "saxen";
import { LIMITS } from "../../core/limits.js";
import { tooLarge, toText, type Workbook } from "../text.js";

/** Gives an attribute of the tag that has just opened. */
export type Attributes = (name: string) => string | undefined;

export interface XmlHandlers {
  open(tag: string, attribute: Attributes): void;
  text?(text: string): void;
  close?(tag: string): void;
}

/** Goes through one part, if the archive has it, and says whether it does. */
export type PartReader = (path: string, handlers: XmlHandlers) => boolean;

/** Programs choose their own prefixes for the same names. */
const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

function parseXml(xml: string, { open, text, close }: XmlHandlers): void {
  const parser = new Parser();
  parser.on("openTag", (tag, attributes, decode) =>
    open(localName(tag), (name) => {
      const all = attributes();
      const value = name[0] === ":" ? Object.entries(all).find(([key]) => key.endsWith(name))?.[1] : all[name];
      return value && decode(value);
    }),
  );
  if (close) parser.on("closeTag", (tag) => close(localName(tag)));
  if (text) parser.on("text", (raw, decode) => text(decode(raw)));
  if (text) parser.on("cdata", text);
  parser.on("error", (error) => {
    throw error;
  });
  parser.parse(xml);
}

/** A part is unzipped when it is asked for, into no more than the size that the archive states for it. */
export function openArchive({ name, bytes }: Workbook, limit: number = LIMITS.fileBytes): PartReader {
  let total = 0;
  return (path, handlers) => {
    const [part] = Object.values(
      unzipSync(bytes, {
        filter(entry) {
          if (entry.name.replaceAll("\\", "/").toLowerCase() !== path.toLowerCase()) return false;
          total += entry.originalSize;
          if (total > limit) throw tooLarge(name, limit, " once unzipped");
          return true;
        },
      }),
    );
    if (part) parseXml(toText(part), handlers);
    return part !== undefined;
  };
}

export const isTrue = (value: string | undefined): boolean => value === "1" || value === "true";

/** Gathers the text of a string's runs, without the pronunciation that may stand beside them. */
export class RichText {
  private text = "";
  private isInRun = false;
  private isInPronunciation = false;

  enter(tag: string, isOpening: boolean): void {
    if (tag === "t") this.isInRun = isOpening;
    else if (tag === "rPh") this.isInPronunciation = isOpening;
  }

  add(text: string): void {
    if (this.isInRun && !this.isInPronunciation) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return text.includes("_x")
      ? text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
      : text;
  }
}
