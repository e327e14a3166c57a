/** A part of a bank message's document. Every leaf is text. */
export type Part = string | Part[] | Parts;
export interface Parts {
  [name: string]: Part | undefined;
}

/** What the documents of both standards have. docs/ describes the rest of each. */
interface Heading extends Parts {
  message_type: string;
  sender?: string;
  receiver?: string;
  warnings?: string[];
}

export interface MtDocument extends Heading {
  format: "mt";
  variant?: string;
  block1?: Parts;
  block2?: Parts;
  block3?: Parts;
  block4: Parts;
  further_statements?: Parts[];
  block5?: Parts;
  blockS?: Parts;
  attached?: MtDocument;
}

export interface IsoDocument extends Heading {
  format: "iso20022";
  AppHdr?: Parts;
  Document: Parts;
}

export type BankDocument = MtDocument | IsoDocument;
