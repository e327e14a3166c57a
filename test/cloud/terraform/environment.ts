import { messageOf } from "../../../shared/errors.ts";
import { readSettings } from "../../../shared/settings.ts";

export const FUNCTIONS = ["ingest", "flatten", "audit"];

/** The variables that a function is started with, its secrets among them. */
export function environmentOf(deployment, name) {
  const [service] = deployment.one("google_cloudfunctions2_function", name).service_config;
  const secrets = service.secret_environment_variables.map(({ key }) => [
    key,
    deployment.all("google_secret_manager_secret_version")[0].secret_data,
  ]);
  return { ...service.environment_variables, ...Object.fromEntries(secrets) };
}

const without = (names, others) => names.filter((name) => !others.includes(name));

/** How the functions' environments differ from what their code reads, when every setting is set. */
export async function environmentFaults(deployment) {
  const faults = [];
  for (const name of FUNCTIONS) {
    const { SETTING_NAMES } = await import(`../../../functions/${name}/cloud.ts`);
    const { LOG_EXECUTION_ID: _, ...environment } = environmentOf(deployment, name);
    const read = SETTING_NAMES.map((setting) => setting.toUpperCase());
    const given = Object.keys(environment);
    for (const variable of without(read, given)) faults.push(`${name} lacks ${variable}`);
    for (const variable of without(given, read)) faults.push(`${name} never reads ${variable}`);
    try {
      readSettings(SETTING_NAMES, environment);
    } catch (error) {
      faults.push(`${name}: ${messageOf(error)}`);
    }
  }
  return faults;
}
