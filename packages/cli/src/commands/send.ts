import { getRevertReason, waitForTransactionReceipt, writeContract } from '@shieldkit/viem-shielded'
import type { Command } from 'commander'
import { type CallFlags, declareCall, prepareCall, toJson } from '../call/prepareCall.js'
import { CliError, describeError } from '../runtime/errors.js'
import { warn } from '../utils/log.js'

export function register(command: Command): void {
  declareCall(command).action(
    async (contract: string, name: string, texts: string[], flags: CallFlags) => {
      const { wallet, item, call, decoder, explain } = await prepareCall(
        [contract, name, texts],
        flags,
      )
      if (item.stateMutability === 'view' || item.stateMutability === 'pure')
        throw new CliError(`${item.name} changes nothing. Read it with \`shieldkit call\`.`)

      const hash = await writeContract(wallet, call as never).catch(explain)
      const receipt = await waitForTransactionReceipt(wallet, { hash }).catch((error) => {
        throw new CliError(
          `${describeError(error)}\nThe transaction ${hash} was sent. Look it up before you send it again.`,
        )
      })
      const { status, blockNumber, gasUsed, logs } = receipt
      // The write has run, so a failure to decode its events must not look like a failure of its own.
      const events = await Promise.all(
        logs.map((log) => decoder.describeLog(log).catch(() => `topics: ${log.topics}`)),
      )
      console.log(flags.json ? toJson({ hash, status, blockNumber, gasUsed, events }) : hash)
      if (status === 'reverted') {
        warn(`It was mined in block ${blockNumber}, and failed.`)
        explain(await getRevertReason(wallet, { hash, abi: call.abi }))
      }
      if (flags.json) return
      warn(`Mined in block ${blockNumber}, with ${gasUsed.toLocaleString('en')} gas.`)
      for (const event of events) warn(`  emit ${event}`)
    },
  )
}
