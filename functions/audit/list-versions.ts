import { text } from "node:stream/consumers";
import { InputError, ServiceError } from "../../shared/errors.ts";
import type { Clock, ObjectName, ObjectStore } from "../../shared/ports.ts";
import { type Blacklist, readBlacklist } from "./blacklist.ts";

/** The version of the blacklist that a run goes by, and when it took it. */
export interface ListVersion {
  readonly generation: string;
  readonly sha256: string;
  readonly takenAt: string;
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
    const { sha256 } = await this.read(stored.generation);
    return { generation: stored.generation, sha256, takenAt };
  }

  /** The version that the pin names. Whoever comes first writes the present one there. */
  async pinned(pin: ObjectName): Promise<ListVersion> {
    if (!(await this.#objects.stat(pin))) {
      const version = await this.present();
      const options = { ifAbsent: true, contentType: "application/json" };
      if (await this.#objects.write(pin, JSON.stringify(version), options)) return version;
    }
    return JSON.parse(await text(this.#objects.read(pin))) as ListVersion;
  }

  async read(generation: string): Promise<Blacklist> {
    if (this.#last?.generation === generation) return this.#last.list;
    this.#last = undefined;
    try {
      const source = (): AsyncIterable<Uint8Array> =>
        this.#objects.read({ ...this.#name, generation });
      const list = await readBlacklist(source, this.#codePage);
      this.#last = { generation, list };
      return list;
    } catch (error) {
      throw error instanceof InputError ? this.#unusable(error.message) : error;
    }
  }

  /** No fault of the upload's, so its delivery comes again. */
  #unusable(why: string): ServiceError {
    const place = this.#objects.locate(this.#name);
    return new ServiceError(`nothing is audited without the blacklist ${place}: ${why}`);
  }
}
