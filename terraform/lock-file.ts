type Versions = Readonly<Record<string, string>>;

interface LockedPackage {
  readonly version?: string;
  readonly dependencies?: Versions;
  readonly optionalDependencies?: Versions;
  readonly peerDependencies?: Versions;
  readonly peerDependenciesMeta?: Readonly<Record<string, { readonly optional?: boolean }>>;
}

/** npm's lock file: packages by their folder, the project's own being "". */
export interface LockFile {
  readonly name: string;
  readonly lockfileVersion: number;
  readonly packages: Readonly<Record<string, LockedPackage>>;
}

/** The manifest and lock file of a project that needs one of our dependencies, as we lock it. */
export function narrowTo(
  whole: LockFile,
  dependency: string,
  name: string,
): { manifest: object; lock: LockFile } {
  const folders = new Set([folderOf(whole, dependency, "")]);
  // A set's iteration reaches what is added on the way.
  for (const folder of folders) {
    for (const needed of needsOf(whole.packages[folder] ?? {})) {
      folders.add(folderOf(whole, needed, folder));
    }
  }
  const version = whole.packages[folderOf(whole, dependency, "")]?.version;
  const manifest = { name, dependencies: { [dependency]: String(version) } };
  const kept = Object.entries(whole.packages).filter(([folder]) => folders.has(folder));
  const packages = { "": manifest, ...Object.fromEntries(kept) };
  return { manifest, lock: { name, lockfileVersion: whole.lockfileVersion, packages } };
}

function needsOf(locked: LockedPackage): string[] {
  const peers = Object.keys(locked.peerDependencies ?? {}).filter(
    (peer) => !locked.peerDependenciesMeta?.[peer]?.optional,
  );
  return [...Object.keys({ ...locked.dependencies, ...locked.optionalDependencies }), ...peers];
}

/** Node's own rule: the nearest `node_modules` that has the package. */
function folderOf(lock: LockFile, dependency: string, from: string): string {
  const folder = `${from && `${from}/`}node_modules/${dependency}`;
  if (folder in lock.packages) return folder;
  if (!from) throw new Error(`package-lock.json lacks ${dependency}`);
  const parent = from.slice(0, Math.max(from.lastIndexOf("/node_modules/"), 0));
  return folderOf(lock, dependency, parent);
}
