import { ask, type PlannedTransaction } from '@shieldkit/solidity-runner/script/internal'
import {
  devnet,
  seismicMainnet,
  seismicTestnet,
  sendShieldedTransaction,
  sendTransaction,
} from '@shieldkit/viem-shielded'
import { type Address, getAddress, type Hash, type Hex, type RpcTransactionReceipt } from 'viem'
import type { RemoteNode } from '../deploy/findNode.js'
import { type Connection, connect } from '../runtime/connect.js'
import { CliError, describeError } from '../runtime/errors.js'
import { Journal } from '../runtime/Journal.js'
import { createStepKeys } from '../runtime/stepKeys.js'
import { showPath } from '../utils/files.js'
import { log } from '../utils/log.js'
import type { BroadcastContent, BroadcastFile, Progress } from './broadcastFile.js'
import { mayHaveRun } from './findStart.js'

export type SendParameters = {
  node: RemoteNode
  keys: ReadonlyMap<Address, Hex>
  content: BroadcastContent
  file: BroadcastFile
  progress: Progress
  /** Runs when all is mined. If it fails, the broadcast has not finished. */
  onSent(): void
}

function sendOne({ wallet }: Connection, planned: PlannedTransaction): Promise<Hash> {
  const { to, data, value, authorizationList, isEncrypted } = planned
  const request = { data, value, nonce: Number(planned.nonce) }
  if (to && isEncrypted)
    return sendShieldedTransaction(wallet, { ...request, to, authorizationList })
  return sendTransaction(wallet, { ...request, to })
}

/** Connects each sender, and finds out what an earlier run has sent. It sends nothing. */
async function prepare(parameters: SendParameters, save: () => void) {
  const { node, keys, content, file, progress } = parameters
  const { chainId, transport } = node
  const chain = [seismicTestnet, seismicMainnet].find(({ id }) => id === chainId) ?? {
    ...devnet,
    id: chainId,
  }
  const senders = new Set(content.transactions.map(({ from }) => from))
  const orReset = `To send the whole script anew, what has run included, ${file.adviseReset(progress)}.`
  const changed = new CliError(
    `The last broadcast stopped part of the way, and the script no longer gives the transactions that it sent. Change it back to go on. ${orReset}`,
  )
  const others = Object.values(progress.journals).filter(({ deployer }) => !senders.has(deployer))
  if (await mayHaveRun(node.client, others)) throw changed

  const prepared = new Map<Address, { connection: Connection; journal: Journal }>()
  const stepKeys = new Map<PlannedTransaction, string>()
  for (const deployer of senders) {
    const privateKey = keys.get(deployer)
    if (!privateKey)
      throw new CliError(
        `There is no key for ${getAddress(deployer)}, which the script sends from. Pass --private-key or --keystore, or give the key to vm.startBroadcast.`,
      )
    const target = { name: chain.name, chain, transport, privateKey, isDev: node.hasFaucet }
    const connection = await connect(target)
    progress.journals[deployer] ??= { version: 1, chainId, deployer, contracts: {}, steps: [] }
    const record = progress.journals[deployer]
    const store = { name: showPath(file.path), read: () => record, write: save }
    const journal = new Journal(connection, record, {
      store,
      patience: node.hasFaucet ? 1000 : 20_000,
    })
    await journal.recover({ isDev: false })

    const toKey = createStepKeys(privateKey)
    const own = content.transactions.filter(({ from }) => from === deployer)
    for (const each of own) stepKeys.set(each, toKey([each.nonce, each.to, each.value, each.data]))
    if (record.steps.some(({ key }, at) => !own[at] || key !== stepKeys.get(own[at]))) throw changed
    const next = own[record.steps.length]
    const count = await ask<Hex>(node.client, 'eth_getTransactionCount', [deployer, 'pending'])
    if (next && !record.pending && BigInt(count) > next.nonce)
      throw new CliError(
        `The script needs nonce ${next.nonce} of ${getAddress(deployer)}, which another transaction has taken, or one that reverted. ${record.steps.length > 0 ? orReset : 'Try again when that one is mined.'}`,
      )
    prepared.set(deployer, { connection, journal })
  }
  return content.transactions.map((planned) => ({
    planned,
    key: stepKeys.get(planned) as string,
    ...(prepared.get(planned.from) as { connection: Connection; journal: Journal }),
  }))
}

/**
 * Sends the transactions one by one, each with the nonce that it had in the simulation. Its hash is
 * in the file before the node has it, so that a later run can go on and repeat none.
 */
export async function send(parameters: SendParameters, onReady: () => void): Promise<void> {
  const { node, content, file, progress } = parameters
  const receipts: RpcTransactionReceipt[] = []
  const save = () => file.write(content, receipts, progress)
  const queue = await prepare(parameters, save)
  onReady()
  try {
    for (const { planned, key, connection, journal } of queue) {
      const { label, to, address, deployment } = planned
      let wasSent = false
      const { hash } = await journal.run({ key, label, to: to ?? undefined }, (nonce) => {
        if (BigInt(nonce) !== planned.nonce)
          throw new CliError(`It needs nonce ${planned.nonce}, and the node gives ${nonce}.`)
        wasSent = true
        return sendOne(connection, planned)
      })
      receipts.push(await ask(node.client, 'eth_getTransactionReceipt', [hash]))
      save()
      const where = deployment ? ` at ${getAddress(address)}` : ''
      log(`  ${label}${where}, ${wasSent ? 'in' : 'sent before in'} ${hash}`)
    }
    for (const journal of new Set(queue.map((each) => each.journal))) await journal.cancelPending()
    parameters.onSent()
    // This comes last: once the progress is gone, the same command sends everything again.
    file.write(content, receipts)
  } catch (error) {
    throw new CliError(
      `${describeError(error)}\nRun the command again to go on from here. What is done will not be sent twice.`,
    )
  }
}
