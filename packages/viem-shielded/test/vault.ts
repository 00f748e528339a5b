import { readFile } from 'node:fs/promises'
import { deployArtifact } from '@shieldkit/devnode'
import { compile } from '@shieldkit/solidity'

const source = await readFile(new URL('Vault.sol', import.meta.url), 'utf8')
const { contracts } = await compile({ sources: { 'Vault.sol': source } })

export const { abi, bytecode } = contracts.Vault

/** Deploys from the last account, so the address is the same on every new node. */
export async function deployVault(node) {
  const from = node.accounts[9].address
  return (await deployArtifact(node, contracts.Vault, { args: [100n, 0n], from })).address
}
