import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Piece, splitPayload } from "../../functions/ingest/split.ts";
import { InputError, messageOf, ServiceError, UsageError } from "../../shared/errors.ts";
import { pubSubPublisher } from "../../shared/google/publisher.ts";
import type { Attributes, Outgoing, Publisher } from "../../shared/ports.ts";
import { batches } from "../batches.ts";
import { type Input, inputs } from "../inputs.ts";
import type { CommonOptions } from "../options.ts";
import { Rejections } from "../rejections.ts";
import { counted, print, progress } from "../terminal.ts";

interface Options extends CommonOptions {
  readonly topic: string;
  readonly rate?: number;
  readonly attribute?: Attributes;
}

// Pub/Sub's 10 MB is decimal, and must hold the attributes too.
const MAX_DATA_BYTES = 9_990_000;
const GROUP_MESSAGES = 1000;
const GROUPS_A_SECOND = 10;

export async function run(paths: string[], options: Options): Promise<number> {
  const { topic, rate = Number.POSITIVE_INFINITY } = options;
  const publisher = publisherFor(options);
  const rejections = new Rejections();
  const show = progress();
  async function* messages(): AsyncGenerator<Outgoing> {
    for await (const input of inputs(paths)) yield* messagesOf(input, options, rejections);
  }

  let sent = 0;
  let due = 0;
  const size = Math.min(Math.ceil(rate / GROUPS_A_SECOND), GROUP_MESSAGES);
  for await (const group of batches(messages(), size, ({ data }) => data.length)) {
    if (due > performance.now()) await sleep(due - performance.now());
    due = performance.now() + (group.length / rate) * 1000;
    await publisher.publish(group).catch((error) => {
      const { file, position } = group[0]?.attributes ?? {};
      const rest = `Message ${position} of ${file} and those after it may not have been published`;
      throw new ServiceError(`${messageOf(error)}\n${rest}; the ${sent} before it were.`);
    });
    sent += group.length;
    show(() => `${counted(sent, "message")} published so far`);
  }
  await print(`Published ${counted(sent, "message")} to ${topic}.\n`);
  return rejections.finish();
}

function publisherFor({ topic, environment }: Options): Publisher {
  const project_id =
    /^projects\/([^/]+)\/topics\/[^/]+$/.exec(topic)?.[1] ?? environment.PROJECT_ID;
  if (project_id) return pubSubPublisher({ project_id }, topic);
  throw new UsageError("give --project, or the topic's full name: projects/PROJECT/topics/TOPIC");
}

/** A message that cannot be read is published like any other, and becomes a failed row. */
async function* messagesOf(
  input: Input,
  options: Options,
  rejections: Rejections,
): AsyncGenerator<Outgoing> {
  const file = basename(input.name);
  let position = 0;
  try {
    for await (const pieces of splitPayload(input)) {
      for (const piece of pieces) {
        // Equal messages in one request share their publish time. These keep their ids apart.
        const attributes = { ...options.attribute, file, position: String(++position) };
        if (piece.bytes.length > MAX_DATA_BYTES) rejections.add(input.name, tooLarge(piece));
        else yield { data: Buffer.from(piece.bytes, "latin1"), attributes };
      }
    }
    if (position === 0) throw new InputError("empty_payload", "there is no message in it");
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    rejections.add(input.name, error);
  }
}

function tooLarge({ start }: Piece): InputError {
  return new InputError("too_large", "the message passes Pub/Sub's limit of 10 MB", start);
}
