import { readFile } from 'node:fs/promises'
import { deployArtifact } from '@shieldkit/devnode'
import { compile } from '@shieldkit/solidity'

const source = await readFile(
  new URL('../../solidity/test/contracts/Lobby.sol', import.meta.url),
  'utf8',
)
const { contracts } = await compile({ sources: { 'Lobby.sol': source }, strict: true })

const { abi } = contracts.Lobby

/** Deploys a lobby, or a table that names `scope` as its lobby, whether or not that made it. */
export async function deployLobby(node, scope?) {
  const from = node.accounts[9].address
  const [artifact, args] = scope ? [contracts.Table, [scope]] : [contracts.Lobby, []]
  return { abi, address: (await deployArtifact(node, artifact, { args, from })).address }
}
