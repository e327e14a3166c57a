import type { Component, Format } from "./notation.ts";

export interface Components {
  [name: string]: string | string[] | undefined;
}

/**
 * A text as its format's components. What cannot be read adds to `problems`, and then the whole
 * text is kept as `Unparsed`: alone if it does not fit, beside the rest if a date is impossible.
 */
export function readComponents(
  { pattern, components }: Format,
  text: string,
  problems: string[],
): Components {
  const match = pattern.exec(text) ?? pattern.exec(withoutPadding(text));
  if (!match) {
    problems.push("does not fit its format");
    return { Unparsed: text };
  }
  const values: Components = {};
  for (let index = 0; index < components.length; index++) {
    const written = match[index + 1];
    if (written === undefined) continue;
    const { name, read } = components[index] as Component;
    const value = read ? read(written, match.input) : written;
    if (value) values[name] = value;
    else if (value === undefined) {
      problems.push(`has an impossible ${name}, ${written}`);
      values.Unparsed = text;
    }
  }
  return values;
}

function withoutPadding(text: string): string {
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean)
    .join("\n");
}
