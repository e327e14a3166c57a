export const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

export const namespace = (type: string) => `urn:iso:std:iso:20022:tech:xsd:${type}`;

/** Nested elements around their content: `xml("Sts/Cd", "BOOK")`. The last may have attributes. */
export const xml = (path: string, ...content: string[]) =>
  path
    .split("/")
    .reduceRight((inner, tag) => `<${tag}>${inner}</${tag.split(" ")[0]}>`, content.join(""));

export const isoDocument = (type: string, root: string, ...content: string[]) =>
  xml(`Document xmlns="${namespace(type)}"`, xml(root, ...content));

export const transfer = (id: string, ...content: string[]) =>
  isoDocument("pacs.008.001.08", "FIToFICstmrCdtTrf", xml("GrpHdr/MsgId", id), ...content);

export const appHeader = (from: string, to: string, ...content: string[]) =>
  xml(
    `AppHdr xmlns="${namespace("head.001.001.02")}"`,
    xml("Fr/FIId/FinInstnId/BICFI", from),
    xml("To/FIId/FinInstnId/BICFI", to),
    ...content,
  );
