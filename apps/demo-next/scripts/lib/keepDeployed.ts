import { type Artifacts, fingerprint } from '../../src/chain/deployer'
import { describe } from '../../src/chain/describe'
import type { Settings } from '../../src/chain/settings'
import { compileArtifacts, watchArtifacts } from './contracts'
import type { LocalChain } from './localChain'

/**
 * Deploys the games, and again each time a contract is saved. A change that does not compile or
 * deploy leaves the last deployment in place. Resolves to the way to get the current settings.
 */
export async function keepDeployed(chains: readonly LocalChain[]): Promise<() => Settings> {
  let networks: Settings['networks'] = {}
  let deployed: string | undefined
  let problem: string | undefined

  async function deploy(artifacts: Artifacts): Promise<void> {
    if (fingerprint(artifacts) === deployed) return
    const next: Settings['networks'] = {}
    for (const chain of chains) next[chain.name] = await chain.deploy(artifacts)
    if (deployed) console.log('The contracts changed, and are deployed again.')
    networks = next
    deployed = fingerprint(artifacts)
  }

  await deploy(await compileArtifacts())

  // One at a time, so that the last save is the one that stays.
  let queue = Promise.resolve()
  function enqueue(step: () => Promise<void>): void {
    queue = queue.then(step).then(
      () => {
        problem = undefined
      },
      (error: unknown) => {
        problem = describe(error)
        console.error(`\n${problem}\n\nThe last working contracts are still in play.`)
      },
    )
  }
  watchArtifacts(
    (artifacts) => enqueue(() => deploy(artifacts)),
    (error) => enqueue(() => Promise.reject(error)),
  )

  return () => ({ version: 1, networks, development: { problem } })
}
