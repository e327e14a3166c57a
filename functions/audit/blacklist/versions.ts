import { text } from "node:stream/consumers";
import { InputError, ServiceError } from "../../../shared/errors.ts";
import type { Clock, ObjectName, ObjectStore } from "../../../shared/ports.ts";
import { type Blacklist, readBlacklist } from "./list.ts";

/** The version of the blacklist that a run goes by, and when it took it. */
export interface ListVersion {
  readonly generation: string;
  readonly sha256: string;
  readonly takenAt: string;
  /** Where its bytes are. */
  readonly source: ObjectName;
}

/** The versions of one blacklist. The last that was read stays in memory for the next file. */
export class ListVersions {
  readonly #objects: ObjectStore;
  readonly #name: ObjectName;
  readonly #clock: Clock;
  readonly #codePage: string | undefined;
  #last: { generation: string; list: Blacklist } | undefined;

  constructor(objects: ObjectStore, name: ObjectName, clock: Clock, codePage: string | undefined) {
    this.#objects = objects;
    this.#name = name;
    this.#clock = clock;
    this.#codePage = codePage;
  }

  async present(): Promise<ListVersion> {
    // Noted first, so that a later time never goes with an older list.
    const takenAt = this.#clock().toISOString();
    const stored = await this.#objects.stat(this.#name);
    if (!stored) throw this.#unusable("it does not exist");
    const { generation } = stored;
    const source = { ...this.#name, generation };
    const { sha256 } = await this.read({ generation, source });
    return { generation, sha256, takenAt, source };
  }

  /** The version that the pin names. Whoever comes first writes the present one there. */
  async pinned(pin: ObjectName): Promise<ListVersion> {
    if (!(await this.#objects.stat(pin))) {
      const version = await this.#copied(await this.present(), pin.bucket);
      const options = { ifAbsent: true, contentType: "application/json" };
      if (await this.#objects.write(pin, JSON.stringify(version), options)) return version;
    }
    return JSON.parse(await text(this.#objects.read(pin))) as ListVersion;
  }

  async read({
    generation,
    source,
  }: Pick<ListVersion, "generation" | "source">): Promise<Blacklist> {
    if (this.#last?.generation === generation) return this.#last.list;
    this.#last = undefined;
    try {
      const list = await readBlacklist(() => this.#objects.read(source), this.#codePage);
      this.#last = { generation, list };
      return list;
    } catch (error) {
      throw error instanceof InputError ? this.#unusable(error.message) : error;
    }
  }

  /** A retry must find its list though the owner has deleted it. Each day's pins share a copy. */
  async #copied(version: ListVersion, bucket: string): Promise<ListVersion> {
    const day = version.takenAt.slice(0, 10);
    const source = { bucket, name: `runs/blacklist-${day}-${version.sha256}` };
    if (!(await this.#objects.stat(source))) {
      await this.#objects.write(source, this.#objects.read(version.source), { ifAbsent: true });
    }
    return { ...version, source };
  }

  /** No fault of the upload's, so its delivery comes again. */
  #unusable(why: string): ServiceError {
    const place = this.#objects.locate(this.#name);
    return new ServiceError(`nothing is audited without the blacklist ${place}: ${why}`);
  }
}
