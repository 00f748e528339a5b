import { escapeControls } from '@shieldkit/evm/internal'
import { readContract, simulateContract } from '@shieldkit/viem-shielded'
import type { Command } from 'commander'
import { type CallFlags, declareCall, prepareCall, toJson } from '../call/prepareCall.js'

export function register(command: Command): void {
  declareCall(command).action(
    async (contract: string, name: string, texts: string[], flags: CallFlags) => {
      const { wallet, item, call, explain } = await prepareCall([contract, name, texts], flags)
      const isRead = item.stateMutability === 'view' || item.stateMutability === 'pure'
      const running: Promise<unknown> = isRead
        ? readContract(wallet, call as never)
        : simulateContract(wallet, call as never).then(({ result }) => result)
      const result = await running.catch(explain)
      if (flags.json) return console.log(toJson(result ?? null))
      for (const value of item.outputs.length === 1 ? [result] : ((result ?? []) as unknown[])) {
        const text = typeof value === 'object' ? toJson(value) : `${value}`
        // A script gets a contract's text as it is, but a terminal must not be steered by it.
        console.log(process.stdout.isTTY ? escapeControls(text) : text)
      }
    },
  )
}
