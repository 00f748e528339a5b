import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { type PlannedTransaction, printArgument } from '@shieldkit/solidity-runner/script/internal'
import type { RpcTransactionReceipt } from 'viem'
import { type Address, getAddress, type Hash, type Hex, numberToHex } from 'viem'
import { CliError } from '../runtime/errors.js'
import type { DeploymentRecord } from '../runtime/record.js'
import { readJson, showPath, writeJson } from '../utils/files.js'
import { isObject, toRecord } from '../utils/isObject.js'

/** What a broadcast needs in order to go on after a stop. It holds no calldata. */
export type Progress = {
  /** The block that the script was simulated at. */
  block: { number: Hex; hash: Hash }
  /** The hash of block 0, which shows that a chain was reset. */
  genesis: Hash | undefined
  /** Set if it began with `--reset`, so that the same command goes on with it. */
  isResetting?: true | undefined
  /** What each sender has sent. */
  journals: Record<Address, DeploymentRecord>
}

/** The file is often committed, so it has the input and arguments only of a public deployment. */
function toEntry(planned: PlannedTransaction, chainId: number, hash: Hash | undefined) {
  const { deployment, isEncrypted } = planned
  const isPublic = !isEncrypted && !deployment?.secrets.length
  const args = isPublic ? deployment?.args : undefined
  return {
    hash: hash ?? null,
    transactionType: planned.kind,
    contractName: planned.contractName ?? null,
    contractAddress: planned.address.toLowerCase(),
    function: planned.signature ?? null,
    arguments: args?.length
      ? deployment?.inputs.map((each, at) => printArgument(each, args[at]))
      : null,
    transaction: {
      from: planned.from,
      ...(planned.to && { to: planned.to }),
      value: numberToHex(planned.value),
      input: isPublic ? planned.data : null,
      nonce: numberToHex(planned.nonce),
      chainId: numberToHex(chainId),
    },
    additionalContracts: planned.created.map(({ address, contractName }) => ({
      transactionType: 'CREATE',
      contractName: contractName ?? null,
      address,
    })),
    isFixedGasLimit: false,
  }
}

export type BroadcastContent = {
  chainId: number
  transactions: readonly PlannedTransaction[]
  /** The ids of the libraries, which the first transactions deploy. */
  libraries: readonly string[]
  returns: Record<string, { internal_type: string; value: string }>
}

/** Foundry's `run-latest.json`, with what is ours under the key `shieldkit`. */
export class BroadcastFile {
  readonly path: string
  readonly #copyPath: string
  readonly #timestamp = Date.now()

  constructor(folder: string, name: string) {
    this.path = join(folder, `${name}-latest.json`)
    this.#copyPath = join(dirname(this.path), `run-${this.#timestamp}.json`)
  }

  /** The progress of a broadcast that did not finish. */
  readProgress(): Progress | undefined {
    if (!existsSync(this.path)) return undefined
    const { shieldkit } = toRecord(readJson(this.path))
    if (shieldkit === undefined) return undefined
    const { version, unfinished } = toRecord(shieldkit)
    const isRecord = (each: unknown) => Array.isArray(toRecord(each).steps)
    const { block, journals } = toRecord(unfinished)
    const isWhole =
      toRecord(block).hash && isObject(journals) && Object.values(journals).every(isRecord)
    if (version === 1 && (unfinished === undefined || isWhole))
      return unfinished as Progress | undefined
    throw new CliError(
      `${showPath(this.path)} is damaged, or from a later Shieldkit. Restore it or upgrade, or add --reset to send everything anew.`,
    )
  }

  /** The progress of a run with `--reset` that did not finish. A reset also replaces a damaged file. */
  readUnfinishedReset(): Progress | undefined {
    try {
      const progress = this.readProgress()
      return progress?.isResetting ? progress : undefined
    } catch (error) {
      if (error instanceof CliError) return undefined
      throw error
    }
  }

  /** How to send everything anew. `--reset` can't start over a reset that did not finish. */
  adviseReset({ isResetting }: Progress): string {
    return isResetting ? `delete ${showPath(this.path)}` : 'add --reset'
  }

  /** `receipts` are those of the first transactions. Without `unfinished`, it also keeps a copy. */
  write(content: BroadcastContent, receipts: RpcTransactionReceipt[], unfinished?: Progress): void {
    const { chainId, transactions, libraries, returns } = content
    const journals = Object.values(unfinished?.journals ?? {})
    const json = {
      transactions: transactions.map((each, at) =>
        toEntry(each, chainId, receipts[at]?.transactionHash),
      ),
      receipts,
      libraries: libraries.flatMap((id, at) =>
        transactions[at] ? [`${id}:${getAddress(transactions[at].address)}`] : [],
      ),
      pending: journals.flatMap(({ pending }) => pending?.attempts.map(({ hash }) => hash) ?? []),
      returns,
      timestamp: this.#timestamp,
      chain: chainId,
      commit: null,
      shieldkit: { version: 1, unfinished },
    }
    if (!unfinished) writeJson(this.#copyPath, json)
    writeJson(this.path, json)
  }
}
