import { readFile } from 'node:fs/promises'
import { compile } from '@shieldkit/solidity'
import type { Hex } from 'viem'
import type { TestProject } from 'vitest/node'

export async function compileVault(): Promise<Hex> {
  const source = await readFile(new URL('./Vault.sol', import.meta.url), 'utf8')
  const { Vault } = (await compile({ sources: { 'Vault.sol': source } })).contracts
  if (!Vault) throw new Error('Vault.sol has no contract Vault.')
  return Vault.bytecode
}

export async function setup(project: TestProject): Promise<void> {
  project.provide('vaultBytecode', await compileVault())
}
