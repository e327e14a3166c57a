import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import manifest from "./package.json" with { type: "json" };

// `tsx build.ts` makes dist/. With a folder as its argument, it puts only the JavaScript there.
const [outdir = "dist"] = process.argv.slice(2);

// What every command needs is bundled, since finding and reading many files is most of a start.
const BUNDLED = ["commander", "iconv-lite", "saxes"];

rmSync(outdir, { recursive: true, force: true });
await build({
  entryPoints: { cli: "cli/main.ts", index: "index.ts" },
  outdir,
  chunkNames: "parts/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: Object.keys(manifest.dependencies).filter((name) => !BUNDLED.includes(name)),
  // The bundled packages are CommonJS, and ask for Node's own modules by `require`.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  logLevel: "warning",
});
chmodSync(join(outdir, "cli.js"), 0o755);

if (outdir === "dist") {
  const typescript = dirname(createRequire(import.meta.url).resolve("typescript/package.json"));
  const compile = [join(typescript, "bin/tsc"), "--project", "tsconfig.library.json"];
  execFileSync(process.execPath, compile, { stdio: "inherit" });
}
