// Where there is /proc, its figure is used, since maxRSS can begin at the parent's.
const PRELOAD = `import { existsSync, readFileSync, writeSync } from "node:fs";
const status = "/proc/self/status";
const peak = () => existsSync(status)
  ? /VmHWM:\\s*(\\d+)/.exec(readFileSync(status, "utf8"))[1]
  : process.resourceUsage().maxRSS;
const tell = () => writeSync(2, "peak " + peak() + " kB\\n");
setInterval(tell, 500).unref();
process.on("exit", tell);`;

/** With these variables, a Node process tells its peak memory on standard error. */
export const TELL_PEAK = {
  NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(PRELOAD)}`,
};

export function peakMegabytes(output: string) {
  const told = [...output.matchAll(/^peak (\d+) kB$/gm)].at(-1);
  if (!told) throw new Error(`No peak was told: ${output}`);
  return Number(told[1]) / 1024;
}
