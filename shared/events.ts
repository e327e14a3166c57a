import { InputError } from "./errors.ts";
import type { Facts } from "./logging.ts";
import type { Attributes, ObjectName, Outgoing } from "./ports.ts";

/** A delivered Pub/Sub message. */
export interface Message extends Outgoing {
  readonly id: string;
  /** ISO 8601 in UTC, to the millisecond, which is all that dead-lettering keeps of it. */
  readonly publishTime: string;
}

/** The body of a request, and its headers `ce-type`, `ce-id` and `ce-time`, if it has them. */
export interface Delivery {
  readonly body: unknown;
  readonly eventType?: string | undefined;
  readonly eventId?: string | undefined;
  readonly eventTime?: string | undefined;
}

/** A deployed function. It resolves, with facts to log, only when all is stored. */
export type Receiver = (delivery: Delivery) => Promise<Facts>;

const OBJECT_FINALIZED = "google.cloud.storage.object.v1.finalized";

/** The message in a Pub/Sub push or in Eventarc's CloudEvent, binary or structured. */
export function readMessage(delivery: Delivery): Message {
  const { body, eventId, eventTime } = openCloudEvent(delivery);
  const message = fieldsOf(body.message);
  // Google's own sample of a CloudEvent has these two only beside the message.
  const id = message.messageId ?? message.message_id ?? eventId;
  const time = new Date(String(message.publishTime ?? message.publish_time ?? eventTime));
  if (message !== body.message || typeof id !== "string" || Number.isNaN(time.getTime())) {
    throw new InputError("not_a_delivery", "the request holds no Pub/Sub message");
  }
  return {
    id,
    publishTime: time.toISOString(),
    attributes: fieldsOf(message.attributes) as Attributes,
    data: Buffer.from(typeof message.data === "string" ? message.data : "", "base64"),
  };
}

/**
 * The uploaded object in a bucket's notification or in Eventarc's CloudEvent.
 * Undefined for any other event of the bucket, such as a deletion.
 */
export function readUpload(delivery: Delivery): Required<ObjectName> | undefined {
  const { body, eventType } = openCloudEvent(delivery);
  if (eventType?.startsWith("google.cloud.storage.")) {
    return eventType === OBJECT_FINALIZED
      ? objectName(body.bucket, body.name, body.generation)
      : undefined;
  }
  const { attributes } = readMessage(delivery);
  if (attributes.eventType && attributes.eventType !== "OBJECT_FINALIZE") return undefined;
  return objectName(attributes.bucketId, attributes.objectId, attributes.objectGeneration);
}

function objectName(bucket: unknown, name: unknown, generation: unknown): Required<ObjectName> {
  if (typeof bucket !== "string" || typeof name !== "string" || !generation) {
    throw new InputError("not_a_delivery", "the request names no bucket, object and generation");
  }
  return { bucket, name, generation: String(generation) };
}

/** A structured CloudEvent has its type and data in the body; a binary one is only its data. */
function openCloudEvent(delivery: Delivery): Delivery & { body: Record<string, unknown> } {
  const body = fieldsOf(delivery.body);
  if (!body.specversion) return { ...delivery, body };
  const { data, type, id, time } = body as Record<string, string | undefined>;
  return { body: fieldsOf(data), eventType: String(type), eventId: id, eventTime: time };
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : {};
}
