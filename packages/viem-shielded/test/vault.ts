import { readFile } from 'node:fs/promises'
import { compile } from '@shieldkit/solidity'

const source = await readFile(new URL('Vault.sol', import.meta.url), 'utf8')
const { contracts } = await compile({ sources: { 'Vault.sol': source } })

export const { abi, bytecode } = contracts.Vault
