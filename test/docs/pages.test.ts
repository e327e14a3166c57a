import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/cli.ts";

const read = (path: string) => readFileSync(path, "utf8");
const pages = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
const all = [
  "README.md",
  "examples/appointments/README.md",
  ...pages.map((name) => `docs/${name}`),
];

const anchorsOf = (path: string) =>
  [...read(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(all)("%s names only files and headings that exist", (page) => {
  const path = join(ROOT, page);
  const links = [...read(path).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)];
  const dead = links.filter(([, file, anchor]) => {
    const target = file ? join(dirname(path), file) : path;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  const sources = [
    ...read(path).matchAll(
      /[`@ ]((?:cli|functions|shared|terraform|test|examples)\/[a-z\d/._-]*)[`\s]/g,
    ),
  ];
  const missing = sources.filter(([, source]) => !existsSync(join(ROOT, source)));
  expect([...dead, ...missing].map(([text]) => text)).toEqual([]);
});

test("the README lists every page", () => {
  const readme = read(join(ROOT, "README.md"));
  expect(pages.filter((name) => !readme.includes(`(docs/${name})`))).toEqual([]);
});

test("the library's example runs", () => {
  const [, code] = /```js\n([^`]*)```/.exec(read(join(ROOT, "docs/commands.md")));
  const args = [
    "--import",
    "tsx",
    "--input-type=module",
    "-e",
    code.replace('"wirehouse"', '"./index.ts"'),
  ];
  const printed = execFileSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });
  expect(printed).toMatch(/^\d\nTX-24003 9850(\.00)?\nTX-24013 9900(\.00)?\n$/);
});

test("the demo runs all three functions, and shows their results", () => {
  const options = { cwd: ROOT, encoding: "utf8", stdio: "pipe" } as const;
  const printed = execFileSync(process.execPath, ["--import", "tsx", "cli/demo.ts"], options);
  for (const result of [/^103 .* 48250\.00/m, /^pacs\.008/m, /^INSECHZZ/m, /TX-24003 +MER-0666/]) {
    expect(printed).toMatch(result);
  }
});
