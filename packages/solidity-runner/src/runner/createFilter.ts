import { isAbsolute, relative, sep } from 'node:path'
import { type BuildParameters, UsageError } from '@shieldkit/solidity/internal'
import { type ForgeProject, forgeStdInternals } from '../project/ForgeProject.js'
import { type Overrides, readSetting } from '../project/readTestSettings.js'

export type Filter = Record<'test' | 'contract' | 'path', (name: string) => boolean> & {
  /** The patterns in use, such as `match-test: \`Deposit\``. */
  patterns: string[]
}

/** As in forge, `*` also matches `/`. */
function globToPattern(glob: string, root: string): string {
  const path = (isAbsolute(glob) ? relative(root, glob) : glob).replaceAll(sep, '/')
  const parts: Record<string, string> = { '**/': '(.*/)?', '*': '.*', '?': '.', '[!': '[^' }
  const pattern = path
    .replace(/^\.\//, '')
    .replace(/\*\*\/|\[!|[*?.+^$()|\\]/g, (part) => parts[part] ?? `\\${part}`)
    .replace(/\{(.*?)\}/g, (_, choices: string) => `(${choices.replaceAll(',', '|')})`)
  // A bare file name matches in any folder.
  return `^${path.includes('/') ? '' : '(.*/)?'}${pattern}$`
}

/** The filter of `--match-test` and its kin, or of the same settings in `foundry.toml`. */
export function createFilter({ root, settings }: ForgeProject, overrides: Overrides): Filter {
  const patterns: string[] = []
  function read(key: string): RegExp | undefined {
    const text = readSetting(settings, overrides, key)
    if (text === undefined) return undefined
    const flag = key.replaceAll('_', '-')
    patterns.push(`${flag}: \`${text}\``)
    try {
      if (key.endsWith('path')) return new RegExp(globToPattern(text, root))
      return new RegExp(text.replace(/^\(\?i\)/, ''), text.startsWith('(?i)') ? 'i' : '')
    } catch (error) {
      throw new UsageError(`--${flag} is not a valid pattern. ${(error as Error).message}`)
    }
  }
  function matcher(subject: string) {
    const [wanted, unwanted] = [read(`match_${subject}`), read(`no_match_${subject}`)]
    return (name: string) => (wanted?.test(name) ?? true) && !unwanted?.test(name)
  }
  return { test: matcher('test'), contract: matcher('contract'), path: matcher('path'), patterns }
}

/** With these a test can use a contract by its name, without importing it. */
const artifactUse =
  /\b(get(Deployed)?Code|deployCode(To)?|(target|exclude)(Artifact|Interface)\w*)\b/

/** Which files a build needs under `--match-path` and `--no-match-path`. */
export function selectFiles(
  project: ForgeProject,
  overrides: Overrides,
): BuildParameters['select'] {
  const filter = createFilter(project, overrides)
  if (!filter.patterns.some((pattern) => /^(no-)?match-path/.test(pattern))) return undefined
  const isForgeStd = (name: string) => forgeStdInternals.test(name) || name.endsWith('/Vm.sol')
  return (file, imports) => {
    if (!filter.path(file.name)) return false
    return imports.some(({ name, text }) => !isForgeStd(name) && artifactUse.test(text))
      ? 'all'
      : true
  }
}
