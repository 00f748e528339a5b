import type { PackageManager } from './packageManager.js'

type Entries = Record<string, string>

/** The parts of an app's package.json that `create` and `init` read or change. */
export type Manifest = {
  scripts?: Entries
  dependencies?: Entries
  devDependencies?: Entries
}

export function hasDependency({ dependencies, devDependencies }: Manifest, name: string): boolean {
  return name in { ...dependencies, ...devDependencies }
}

/** Adds those that the app does not have yet, in npm's order. */
export function addDependencies(manifest: Manifest, wanted: Entries): void {
  const added = Object.entries(wanted).filter(([name]) => !hasDependency(manifest, name))
  const all = [...Object.entries(manifest.dependencies ?? {}), ...added]
  manifest.dependencies = Object.fromEntries(all.sort(([a], [b]) => a.localeCompare(b, 'en')))
}

/** Makes `dev` and `build` go through Shieldkit. `program` is the framework's command. */
export function wrapScripts(
  manifest: Manifest,
  program: 'next' | 'vite',
  manager: PackageManager,
): void {
  const scripts = { ...manifest.scripts }
  const { dev = `${program} dev`, build = `${program} build` } = scripts
  if (!/\bshieldkit\b/.test(dev)) {
    // `shieldkit dev` runs one program with no shell, so anything more stays a script of its own.
    const isOneProgram = !/^\s*\w+=|[&|;<>()\n]/.test(dev)
    let name = 'dev:app'
    while (name in scripts) name += '-only'
    scripts.dev = `shieldkit dev -- ${isOneProgram ? dev : `${manager} run ${name}`}`
    if (!isOneProgram) scripts[name] = dev
  }
  if (!/\bshieldkit\b/.test(build)) scripts.build = `shieldkit build && ${build}`
  manifest.scripts = scripts
}
