import { fieldsIn } from "./support.ts";

const isDerived = (name) => /^[a-z]|_(?:Bank|Country|Location|Branch)_Code$/.test(name);
const key = (name) => name.toLowerCase().replace(/[^a-z0-9]/g, "");
const lines = (text) =>
  text
    .split(/\r?\n/)
    .map((line) => line.trim())
    .filter(Boolean);

/** Prowide has a component for each line of some texts, and two for each line of a 50F or 59F. */
function theirComponents({ tag, components }) {
  const merged = new Map();
  for (const [label, text] of Object.entries(components)) {
    const numbered = /^5[09]F$/.test(tag) && /^(Number|Name And Address) (\d)$/.exec(label);
    if (numbered?.[1] === "Number") continue;
    const first = /^(.*) \d+$/.exec(label)?.[1];
    const name = key(numbered?.[1] || (first && merged.has(key(first)) ? first : label));
    const line = numbered ? `${components[`Number ${numbered[2]}`]}/${text}` : text;
    if (line.trim()) merged.set(name, [...(merged.get(name) ?? []), ...lines(line)]);
  }
  if (tag === "35B") merged.delete("qualifier");
  return new Map([...merged].map(([name, text]) => [name, text.join("\n")]));
}

function ourComponents({ tag, qualifier, components }) {
  const entries = Object.entries({ ...(qualifier && { Qualifier: qualifier }), ...components })
    .filter(([name]) => !isDerived(name) && !(tag === "50F" && name === "Account"))
    .map(([name, text]) => [key(name), lines(text).join("\n")]);
  return new Map(entries);
}

/** Whether our value is theirs, written as a date, a time or a decimal with a point. */
function same(ours, theirs) {
  if (ours === undefined || theirs === undefined) return false;
  if (ours === theirs) return true;
  const digits = ours.replace(/[-:T]/g, "");
  if (/^\d{4}-\d\d-\d\d$/.test(ours)) return theirs.length >= 4 && digits.endsWith(theirs);
  if (/^\d\d:\d\d/.test(ours)) return digits === theirs.padEnd(digits.length, "0");
  if (/^\d{4}-\d\d-\d\dT/.test(ours)) return digits.slice(2, 12) === theirs;
  return /^\d+,/.test(theirs) && ours === theirs.replace(/^0+(?=\d)|,$/g, "").replace(",", ".");
}

const unlike = (ours, theirs) =>
  [...new Set([...ours.keys(), ...theirs.keys()])].filter(
    (name) => !same(ours.get(name), theirs.get(name)),
  );

const bic = (address) => (address ? address.slice(0, 8) + address.slice(9) : undefined);

/** Every way in which our document differs from Prowide's reading, as `what` and its detail. */
export function differences(document, expected) {
  const found = [];
  const compare = (what, ours, theirs) => {
    if (ours !== theirs) found.push({ what, detail: `${ours} for ${theirs}` });
  };
  compare("type", document.message_type, expected.messageType);
  compare("sender", document.sender, bic(expected.sender));
  compare("receiver", document.receiver, bic(expected.receiver));

  const unmatched = fieldsIn(document.block4);
  for (const field of expected.fields.filter(({ tag }) => tag !== "16R" && tag !== "16S")) {
    const theirs = theirComponents(field);
    const [nearest] = unmatched
      .filter(({ tag }) => tag === field.tag)
      .map((ours) => ({ ours, names: unlike(ourComponents(ours), theirs) }))
      .sort((a, b) => a.names.length - b.names.length);
    if (!nearest || nearest.names.length > 0) {
      const detail = JSON.stringify([nearest?.ours.components, field.components]);
      found.push({ what: field.tag, detail });
    }
    if (nearest) unmatched.splice(unmatched.indexOf(nearest.ours), 1);
  }
  for (const { tag } of unmatched) found.push({ what: tag, detail: "only we have it" });

  const opened = expected.fields.filter(({ tag }) => tag === "16R").map(({ value }) => value);
  if (opened.length > 0)
    compare("sequences", sequences(document.block4).sort().join(), opened.sort().join());
  compare("attached", Boolean(document.attached), Boolean(expected.attachedMessage));
  if (!document.attached || !expected.attachedMessage) return found;
  const inner = differences(document.attached, expected.attachedMessage);
  return [...found, ...inner.map((each) => ({ ...each, what: `attached ${each.what}` }))];
}

function sequences(parent) {
  return Object.entries(parent)
    .filter(([name]) => /^[A-Z][A-Z0-9]+$/.test(name))
    .flatMap(([name, list]) => list.flatMap((each) => [name, ...sequences(each)]));
}
