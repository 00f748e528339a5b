import { readFile } from 'node:fs/promises'
import { compile } from '@shieldkit/solidity'
import type { Hex } from 'viem'
import type { TestProject } from 'vitest/node'

declare module 'vitest' {
  interface ProvidedContext {
    lobbyBytecode: Hex
  }
}

export async function setup(project: TestProject): Promise<void> {
  const path = new URL('../../solidity/test/contracts/Lobby.sol', import.meta.url)
  const sources = { 'Lobby.sol': await readFile(path, 'utf8') }
  const { Lobby } = (await compile({ sources })).contracts
  if (!Lobby) throw new Error('Lobby.sol has no contract Lobby.')
  project.provide('lobbyBytecode', Lobby.bytecode)
}
