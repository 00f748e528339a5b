import { join } from 'node:path'
import { buildContracts } from '@shieldkit/solidity'

const root = join(import.meta.dirname, '../../../..')
const inputs = ['packages/devnode/test/fixtures', 'apps/demo-next/contracts/Walnut.sol']

export const artifactFolder = join(import.meta.dirname, '../generated')

/** The tests' contracts. Only the first run after a change loads the compiler. */
export async function compileFixtures() {
  const { contracts } = await buildContracts({
    root,
    inputs: inputs.map((path) => join(root, path)),
    out: artifactFolder,
  })
  type Name = 'Walnut' | 'Owned' | 'Doubling' | 'Linked' | 'Safe' | 'Traced'
  return contracts as Record<Name, NonNullable<(typeof contracts)[string]>>
}
