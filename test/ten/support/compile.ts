import { fileURLToPath } from 'node:url'
import { buildContracts } from '@shieldkit/solidity'

const at = (path: string) => fileURLToPath(new URL(path, import.meta.url))

export async function setup() {
  const inputs = [at('../contracts'), at('../../../packages/solidity/contracts/ten')]
  await buildContracts({ root: at('../../..'), inputs, out: at('../generated') })
}
