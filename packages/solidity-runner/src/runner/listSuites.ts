import { type BuildResult, type MappedContract, UsageError } from '@shieldkit/solidity/internal'
import { DocComments, readInlineSettings } from '../project/DocComments.js'
import type { ForgeProject } from '../project/ForgeProject.js'
import { type Overrides, readTestSettings } from '../project/readTestSettings.js'
import { toSignature } from '../vm/toSignature.js'
import type { Filter } from './createFilter.js'
import type { Suite, Test } from './types.js'

function classify(name: string, hasInputs: boolean): Test['kind'] | undefined {
  if (name.startsWith('testNoLeak')) return 'leak'
  if (name.startsWith('test')) return hasInputs ? 'fuzz' : 'unit'
  if (/^(invariant|statefulFuzz)/.test(name)) return 'invariant'
  // A table test is listed so that it fails by name.
  return name.startsWith('table') && hasInputs ? 'unit' : undefined
}

function isTestContract({ abi, bytecode }: MappedContract): boolean {
  const takesArguments = abi.some((item) => item.type === 'constructor' && item.inputs.length > 0)
  return bytecode !== '0x' && !takesArguments
}

const readAllowedChannels = (comment: string) =>
  [...comment.matchAll(/@custom:allow-leak[ \t]+([\w-]+(?:[ \t]*,[ \t]*[\w-]+)*)/g)].flatMap(
    ([, names = '']) => names.split(/\s*,\s*/),
  )

type Options = { filter: Filter; overrides: Overrides; seed: bigint }

/** The test contracts of the project's own files, with the tests that the filter lets through. */
export function listSuites(project: ForgeProject, build: BuildResult, options: Options): Suite[] {
  const { filter, overrides, seed } = options
  const artifacts = build.artifacts.filter(({ file }) => build.ownFiles.includes(file))
  const comments = new DocComments(project.root, [...new Set(artifacts.map(({ file }) => file))])
  // This read reports a bad setting of the whole project as such.
  readTestSettings(project.settings, overrides, seed)

  function toSuite(contract: MappedContract): Suite {
    const id = `${contract.file}:${contract.name}`
    function readSettings(comment: string) {
      const inline = readInlineSettings(comment, project.profile)
      try {
        return readTestSettings(project.settings, { ...overrides, ...inline }, seed)
      } catch (error) {
        throw new UsageError(`In a forge-config comment of ${id}: ${(error as Error).message}`)
      }
    }
    const functions = contract.abi.filter((item) => item.type === 'function')
    const tests = functions.flatMap(({ name, inputs }): Test[] => {
      const kind = classify(name, inputs.length > 0)
      const signature = toSignature({ name, inputs })
      if (!kind || !filter.test(signature)) return []
      const comment = comments.get(contract, name)
      const selector = `0x${contract.methodIdentifiers[signature]}` as const
      const [settings, allowedChannels] = [readSettings(comment), readAllowedChannels(comment)]
      return [{ kind, name, signature, selector, inputs, settings, allowedChannels }]
    })
    tests.sort((a, b) => (a.signature < b.signature ? -1 : 1))
    const warnings = functions
      .filter(({ name }) => name.toLowerCase() === 'setup' && name !== 'setUp')
      .map(({ name }) => `Found invalid setup function "${name}()" did you mean "setUp()"?`)
    return { id, settings: readSettings(comments.get(contract)), tests, warnings }
  }

  return artifacts
    .filter((each) => isTestContract(each) && filter.path(each.file) && filter.contract(each.name))
    .map(toSuite)
    .filter(({ tests }) => tests.length > 0)
    .sort((a, b) => (a.id < b.id ? -1 : 1))
}
