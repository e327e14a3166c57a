// A provider that has the real ones' schemas and makes nothing. With it, Terraform itself checks
// the module as written, evaluates every expression and walks the graph of a real apply.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { loadPackageDefinition, Server, ServerCredentials, status } from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";
import { decode, ExtData, encode } from "@msgpack/msgpack";
import { fieldsOf, mapAttributes, protocolSchemas, wrongChoices } from "./schema.ts";

const PROVIDERS = ["google", "google-beta", "external", "time"];
const UNKNOWN = new ExtData(0, new Uint8Array(1));

const protocol = loadPackageDefinition(
  loadSync(fileURLToPath(new URL("plugin.proto", import.meta.url))),
);

/** The values that Google chooses and the module goes on to use. */
const CHOSEN = {
  google_service_account({ account_id, project }) {
    const email = `${account_id}@${project}.iam.gserviceaccount.com`;
    const name = `projects/${project}/serviceAccounts/${email}`;
    return { email, name, member: `serviceAccount:${email}` };
  },
  google_project_service_identity: () => ({ member: "serviceAccount:pubsub-agent" }),
  google_storage_project_service_account: () => ({ member: "serviceAccount:storage-agent" }),
  google_pubsub_topic: ({ project, name }) => ({ id: `projects/${project}/topics/${name}` }),
  google_storage_bucket_object: () => ({ generation: 1 }),
  google_cloudfunctions2_function: ({ name }) => ({ uri: `https://${name}.run.app` }),
};

function fillComputed(type, values, fill) {
  return mapAttributes(fieldsOf(type), values, (value, field, name) =>
    field.startsWith("computed") && (value === null || value instanceof ExtData)
      ? fill(name, field)
      : value,
  );
}

function created(type, values) {
  const chosen = CHOSEN[type]?.(values) ?? {};
  const placeholder = (name, field) => (field === "computed string" ? `${type}.${name}` : null);
  return fillComputed(type, values, (name, field) => chosen[name] ?? placeholder(name, field));
}

function calls(folder) {
  const read = ({ msgpack }) => decode(msgpack);
  const reply = (values) => ({ value: { msgpack: encode(values) } });
  const validate = ({ type, value }) => ({ diagnostics: wrongChoices(type, read(value)) });
  return {
    GetSchema: protocolSchemas,
    PrepareProviderConfig: () => ({}),
    Configure: () => ({}),
    Stop: () => ({}),
    ValidateResourceTypeConfig: validate,
    ValidateDataSourceConfig: validate,
    UpgradeResourceState: ({ raw }) => ({ value: raw }),
    ReadResource: ({ value }) => ({ value }),

    async ReadDataSource({ type, value }) {
      const values = created(type, read(value));
      if (type !== "external") return reply(values);
      const [program, ...args] = values.program;
      const { stdout } = await promisify(execFile)(program, args, { cwd: folder });
      return reply({ ...values, result: JSON.parse(stdout) });
    },

    PlanResourceChange({ type, before, after }) {
      if (read(before)) return { value: after };
      return reply(fillComputed(type, read(after), () => UNKNOWN));
    },

    ApplyResourceChange({ type, after }) {
      const values = read(after);
      if (values?.source && !existsSync(resolve(folder, values.source))) {
        throw new Error(`there is no ${values.source} to upload`);
      }
      return reply(values && created(type, values));
    },
  };
}

/** Serves a Terraform that runs in `folder` with `environment`, in place of every provider. */
export async function startStandIn(folder) {
  const server = new Server();
  const handlers = Object.entries(calls(folder)).map(([name, call]) => [
    name,
    async ({ request }, respond) => {
      try {
        respond(null, await call(request));
      } catch (error) {
        respond({ code: status.INTERNAL, details: error.message });
      }
    },
  ]);
  server.addService(protocol.tfplugin5.Provider.service, Object.fromEntries(handlers));
  const bind = promisify(server.bindAsync.bind(server));
  const port = await bind("127.0.0.1:0", ServerCredentials.createInsecure());

  // How Terraform is told of a provider that is already running, as one under a debugger is.
  const running = {
    Protocol: "grpc",
    ProtocolVersion: 5,
    Pid: process.pid,
    Test: true,
    Addr: { Network: "tcp", String: `127.0.0.1:${port}` },
  };
  const providers = PROVIDERS.map((name) => [`registry.terraform.io/hashicorp/${name}`, running]);
  return {
    environment: { TF_REATTACH_PROVIDERS: JSON.stringify(Object.fromEntries(providers)) },
    stop: () => server.forceShutdown(),
  };
}
