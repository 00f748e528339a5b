import { setTimeout as sleep } from 'node:timers/promises'
import { ChainDecoder, type DescribedCall, type TracedCall } from '@shieldkit/evm/decode'
import { drawTrace } from '@shieldkit/evm/internal'
import { getAccountName, type ProjectInfo } from '@shieldkit/explorer/internal'
import type { Address, Hex } from 'viem'
import { privateKeyToAddress } from 'viem/accounts'
import { describeError } from '../runtime/errors.js'
import { log, warn } from '../utils/log.js'
import type { DevNode } from './startDevNode.js'

type Recorded = {
  /** A failed estimate has none. */
  receipt?: { blockNumber: Hex; gasUsed: Hex }
  trace: { call: TracedCall } | null
}

const pollMs = 200

/** The dev accounts' addresses, by name. */
export function nameAccounts(privateKeys: readonly Hex[]): Map<string, Address> {
  return new Map(privateKeys.map((key, at) => [getAccountName(at), privateKeyToAddress(key)]))
}

export function createDecoder(
  { artifacts, contracts }: Pick<ProjectInfo, 'artifacts' | 'contracts'>,
  accounts: ReadonlyMap<string, Address>,
  getCode: (address: Address) => Promise<Hex>,
): ChainDecoder {
  const deployed = Object.entries(contracts)
  return new ChainDecoder({
    contracts: artifacts,
    deployed: new Map(
      deployed.map(([name, { abi, address }]) => [address.toLowerCase(), { name, abi }]),
    ),
    names: new Map([...accounts].map(([name, address]) => [address.toLowerCase(), name])),
    getCode,
  })
}

/** The lines that a failure passed through, innermost first. */
function listSources(call: DescribedCall): string[] {
  const last = call.children.at(-1)
  const isPassedOn = typeof last === 'object' && last.isFailed && last.detail === call.detail
  const { file, line, text } = call.source ?? {}
  const own = file ? [`  at ${file}:${line}${text ? `  ${text}` : ''}`] : []
  return [...(isPassedOn ? listSources(last) : []), ...own]
}

/** One line, with no argument, since those may be secret. A failure has its whole tree of calls. */
async function describe({ receipt, trace }: Recorded, decoder: ChainDecoder): Promise<string[]> {
  if (!trace) return []
  const call = await decoder.describeCall(trace.call)
  // Only TEN's own calls at the end of a block are free.
  const sender =
    receipt?.gasUsed === '0x0'
      ? 'the network'
      : decoder.formatValue({ type: 'address' }, trace.call.from)
  const what = `${sender} → ${call.isCreation ? 'new ' : ''}${call.target}`
  const head = receipt
    ? `Block ${Number(receipt.blockNumber)}: ${what}, ${Number(receipt.gasUsed).toLocaleString('en')} gas`
    : `Not sent: ${what}`
  if (!call.isFailed) return [head]
  const tree = drawTrace(call, process.stdout.hasColors?.() ?? false)
  return [`${head}, failed: ${call.detail.replaceAll('\n', '\\n')}`, ...tree, ...listSources(call)]
}

/**
 * Prints each transaction of a dev node, and each write that fails its estimate. It returns the
 * function that stops it. A public node has no test methods, so nothing is printed for one.
 */
export function printTransactions(
  { testClient, getInfo }: DevNode,
  prefix: string,
): () => Promise<void> {
  // viem's schema does not have our test methods.
  const rpc = <result>(method: string, ...params: unknown[]) =>
    testClient.request({ method, params } as never) as Promise<result>
  const stopping = new AbortController()

  async function follow(): Promise<void> {
    const accounts = nameAccounts(getInfo().privateKeys)
    for (let from = 0; ; await sleep(pollMs, undefined, { signal: stopping.signal })) {
      const { ids, next } = await rpc<{ ids: Hex[]; next: number }>('shieldkit_getActivity', from)
      if (next - from > ids.length)
        log(`${prefix}${next - from - ids.length} transactions are left out.`)
      from = next
      // The chain may have been rewound since the last poll, so no address's code is remembered.
      const decoder = createDecoder(getInfo(), accounts, (address) =>
        rpc('eth_getCode', address, 'latest'),
      )
      for (const id of ids) {
        stopping.signal.throwIfAborted()
        const recorded = await rpc<Recorded | null>('shieldkit_getTrace', id)
        const lines = recorded ? await describe(recorded, decoder) : []
        if (lines.length > 0) log(prefix + lines.join('\n'))
      }
    }
  }

  const following = follow().catch((error) => {
    if (!stopping.signal.aborted && error.code !== -32601)
      warn(`${prefix}Transactions are no longer printed. ${describeError(error)}`)
  })
  return () => {
    stopping.abort()
    return following
  }
}
