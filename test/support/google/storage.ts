import { createHash } from "node:crypto";
import { gunzipSync } from "node:zlib";
import { CRC32C } from "@google-cloud/storage";
import { ApiError, invalid, notFound, type Reply, type Request, type Route } from "./traffic.ts";

interface Details {
  metadata?: Record<string, string>;
  contentType?: string;
  contentEncoding?: string;
}

interface Upload {
  bucket: string;
  name: string;
  details: Details;
  ifGenerationMatch: string | null;
  received: Buffer;
  finished?: Reply;
}

/** Buckets without versioning behind Storage's JSON interface. Every bucket exists. */
export function loopbackStorage() {
  const objects = new Map<string, ReturnType<typeof put> & { bytes: Buffer }>();
  const uploads: Upload[] = [];
  let written = 0;

  /** Stores an object as an uploader would, and gives its resource. */
  function put(bucket: string, name: string, content: string | Uint8Array, details: Details = {}) {
    const bytes = Buffer.from(content);
    const crc32c = new CRC32C();
    crc32c.update(bytes);
    const resource = {
      ...details,
      bucket,
      name,
      // Unique, but not promised to increase.
      generation: String(1_790_000_000_000_000 - ++written),
      size: String(bytes.length),
      crc32c: crc32c.toString(),
      md5Hash: createHash("md5").update(bytes).digest("base64"),
    };
    objects.set(`gs://${bucket}/${name}`, { ...resource, bytes });
    return resource;
  }

  function find(uri: string, generation?: string | null) {
    const object = objects.get(uri);
    if (!object || (generation ?? object.generation) !== object.generation) throw notFound(uri);
    return object;
  }

  function download(uri: string, { query, headers }: Request): Reply {
    const { bytes, crc32c, md5Hash, contentEncoding } = find(uri, query.get("generation"));
    const facts = {
      "x-goog-hash": `crc32c=${crc32c},md5=${md5Hash}`,
      "x-goog-stored-content-encoding": contentEncoding ?? "identity",
    };
    if (contentEncoding !== "gzip") return { bytes, headers: facts };
    return headers["accept-encoding"]?.includes("gzip")
      ? { bytes, headers: { ...facts, "content-encoding": "gzip" } }
      : { bytes: gunzipSync(bytes), headers: facts };
  }

  function checkPrecondition({ bucket, name, ifGenerationMatch }: Upload) {
    const generation = objects.get(`gs://${bucket}/${name}`)?.generation ?? "0";
    if ((ifGenerationMatch ?? generation) !== generation)
      throw new ApiError(412, "conditionNotMet");
  }

  function startUpload(bucket: string, { query, headers, body }: Request): Reply {
    const name = query.get("name") ?? "";
    if (query.get("uploadType") !== "resumable") throw invalid("Only resumable uploads are served");
    if (!/^[^\r\n]+$/.test(name) || Buffer.byteLength(name) > 1024) throw invalid("Invalid name");
    const upload = {
      bucket,
      name,
      details: { contentType: headers["x-upload-content-type"], ...JSON.parse(`${body}` || "{}") },
      ifGenerationMatch: query.get("ifGenerationMatch"),
      received: Buffer.alloc(0),
    };
    checkPrecondition(upload);
    const path = `/upload/storage/v1/b/${bucket}/o?upload_id=${uploads.push(upload) - 1}`;
    return { headers: { location: `http://${headers.host}${path}` } };
  }

  function continueUpload(upload: Upload, { headers, body }: Request): Reply {
    if (upload.finished) return upload.finished;
    const range = /^bytes (?:(\d+)-(\d+|\*)|\*)\/(.+)$/.exec(`${headers["content-range"]}`);
    const [, first, last, total] = range ?? [];
    if (!total || Number(first) > upload.received.length) throw invalid("Invalid Content-Range");
    if (first) upload.received = Buffer.concat([upload.received.subarray(0, Number(first)), body]);
    const { bucket, name, received, details } = upload;
    if (last !== "*" && received.length !== Number(total)) {
      if (body.length % (256 * 1024) !== 0) throw invalid("Invalid chunk size");
      const range = received.length > 0 && { range: `bytes=0-${received.length - 1}` };
      return { status: 308, headers: { ...range } };
    }
    checkPrecondition(upload);
    upload.finished = { json: put(bucket, name, received, details) };
    return upload.finished;
  }

  function route(request: Request): Route {
    // With STORAGE_EMULATOR_HOST the client leaves out the prefix, except on uploads.
    const [, bucket, name = ""] =
      /^(?:\/upload)?(?:\/storage\/v1)?\/b\/([^/]+)\/o(?:\/([^/]+))?$/.exec(request.path) ?? [];
    if (!bucket) throw notFound(request.path);
    const { verb, query } = request;
    const upload = uploads[Number(query.get("upload_id") ?? Number.NaN)];
    const target = `gs://${bucket}/${upload?.name ?? query.get("name") ?? decodeURIComponent(name)}`;
    const by = (method: Route["method"], serve: Route["serve"]): Route => ({
      service: "storage",
      method,
      target,
      serve,
    });
    if (upload) return by("objects.upload", () => continueUpload(upload, request));
    if (verb === "POST") return by("objects.startUpload", () => startUpload(bucket, request));
    if (verb === "DELETE") {
      return by("objects.delete", () => ({ status: objects.delete(target) ? 204 : 404 }));
    }
    if (query.get("alt") === "media")
      return by("objects.download", () => download(target, request));
    return by("objects.get", () => ({
      json: { ...find(target, query.get("generation")), bytes: undefined },
    }));
  }

  return { objects, put, find, route };
}
