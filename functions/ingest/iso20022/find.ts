import type { Span } from "../format.ts";
import { skipPadding } from "../padding.ts";
import { messageTypeIn } from "./heading.ts";
import { localName } from "./xml.ts";

/** A start or end tag, or a declaration, which has no name. */
interface Tag extends Span {
  readonly name: string;
  readonly closes: boolean;
  readonly isEmpty: boolean;
}

const NAME_CHARACTER = String.raw`[\w.:\x80-\uffff-]`;
const ANY_TAG = tagPattern(`${NAME_CHARACTER}{1,200}`);
const MESSAGE_PARTS = "AppHdr|Document";
/** The elements in which a message may carry any XML, another Document included. */
const SUPPLEMENTS = "SplmtryData|Xtnsn|XtnsnEnvlp|Envlp|PrtryData";

/** Finds the next XML file in a run of them. It only cuts: the parser judges what is inside. */
export function findXmlMessage(text: string, from: number, final: boolean): Span | undefined {
  const start = skipPadding(text, from);
  if (start === text.length) return undefined;
  const end = new Scanner(text, final).endOfMessage(start);
  if (end === undefined) return final ? { start, end: text.length } : undefined;
  return { start, end };
}

/** Its methods answer undefined when the text ends before they can tell. */
class Scanner {
  readonly #text: string;
  readonly #final: boolean;

  constructor(text: string, final: boolean) {
    this.#text = text;
    this.#final = final;
  }

  endOfMessage(start: number): number | undefined {
    // Stray text or a stray end tag fails alone, up to the next thing that can begin a message.
    if (this.#text[start] !== "<") return this.#nextOpening(start)?.start;
    const root = this.#rootAfter(start);
    if (!root?.name) return root?.start;
    if (root.closes) return this.#nextOpening(root.end)?.start;
    const end = this.#endOfElement(root);
    if (end === undefined) return undefined;
    if (localName(root.name) !== "AppHdr" || !end.closed) {
      return end.closed ? this.#afterComments(end.at) : end.at;
    }
    const beside = this.#rootAfter(end.at);
    if (!beside) return undefined;
    if (localName(beside.name) !== "Document" || beside.closes) return this.#afterComments(end.at);
    const last = this.#endOfElement(beside);
    return last?.closed ? this.#afterComments(last.at) : last?.at;
  }

  /** The first tag after the one declaration that may come before it. */
  #rootAfter(from: number): Tag | undefined {
    const first = this.#next(ANY_TAG, from);
    return first && !first.name ? this.#next(ANY_TAG, first.end) : first;
  }

  #nextOpening(from: number): Tag | undefined {
    let tag = this.#next(ANY_TAG, from);
    while (tag?.closes) tag = this.#next(ANY_TAG, tag.end);
    return tag;
  }

  /**
   * Only the root's own name is counted, so a wrong tag inside costs this message alone. If the
   * root is cut off, a declaration shows where the next message begins, and so does an AppHdr or
   * Document in the middle of another.
   */
  #endOfElement(root: Tag): { at: number; closed: boolean } | undefined {
    if (root.isEmpty) return { at: root.end, closed: true };
    const names = `(?:\\w{1,40}:)?(?:${MESSAGE_PARTS}|${SUPPLEMENTS})`;
    const pattern = tagPattern(`${root.name.replaceAll(".", "\\.")}|${names}`);
    const rootIsPart =
      localName(root.name) === "AppHdr" ||
      (isPart(root) && messageTypeIn(this.#text.slice(root.start, root.end)) !== undefined);
    let depth = 1;
    let inPart = rootIsPart;
    let supplements = 0;
    let reopened: Tag | undefined;
    for (let tag = this.#next(pattern, root.end); tag; tag = this.#next(pattern, tag.end)) {
      if (!tag.name) return { at: tag.start, closed: false };
      if (tag.isEmpty) continue;
      const step = tag.closes ? -1 : 1;
      if (tag.name === root.name) {
        depth += step;
        if (depth === 0) return { at: tag.end, closed: true };
        reopened = inPart && !tag.closes ? tag : undefined;
      }
      if (!isPart(tag)) {
        if (inPart && tag.name !== root.name) supplements = Math.max(supplements + step, 0);
      } else if (supplements === 0) {
        const next = rootIsPart ? tag : reopened;
        if (inPart && !tag.closes && next) return { at: next.start, closed: false };
        inPart = !tag.closes;
      }
    }
    return undefined;
  }

  /** Comments after a root are its own, unless another root follows them directly. */
  #afterComments(rootEnd: number): number | undefined {
    const text = this.#text;
    let end = rootEnd;
    for (;;) {
      const at = skipPadding(text, end);
      if (!this.#final && text.length - at < "<!--".length) return undefined;
      if (!text.startsWith("<!--", at)) {
        return at === text.length || text.startsWith("<?", at) ? end : rootEnd;
      }
      const close = text.indexOf("--", at + "<!--".length);
      if (!this.#final && (close < 0 || close + 2 === text.length)) return undefined;
      if (close < 0 || text[close + 2] !== ">") return end;
      end = close + "-->".length;
    }
  }

  /** The next tag that the pattern finds outside comments and CDATA. */
  #next(pattern: RegExp, from: number): Tag | undefined {
    const text = this.#text;
    pattern.lastIndex = from;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const [written, slash, name = ""] = match;
      const end = pattern.lastIndex;
      if (written === "<![CDATA[") {
        const close = text.indexOf("]]>", end);
        if (close < 0) return undefined;
        pattern.lastIndex = close;
      } else if (written === "<!--") {
        // A comment cannot hold `--`, so one that is cut off does not hide the rest of the text.
        const close = text.indexOf("--", end);
        if (!this.#final && (close < 0 || close + 2 === text.length)) return undefined;
        if (close >= 0 && text[close + 2] === ">") pattern.lastIndex = close;
      } else {
        const isEmpty = written.endsWith("/>");
        return { start: match.index, end, name, closes: slash === "/", isEmpty };
      }
    }
    return undefined;
  }
}

function tagPattern(names: string): RegExp {
  return new RegExp(String.raw`<(?:!--|!\[CDATA\[|\?xml\s|(/?)(${names})(?=[\s/>])[^<>]*>)`, "g");
}

function isPart({ name }: Tag): boolean {
  return localName(name) === "AppHdr" || localName(name) === "Document";
}
