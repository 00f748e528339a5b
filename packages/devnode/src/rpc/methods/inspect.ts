import { LedgerIndex } from '../../chain/ledgerIndex.js'
import type { Inclusion } from '../../chain/types.js'
import { limitExceeded } from '../../errors.js'
import { limits } from '../../policy/limits.js'
import { toMappingId } from '../../trace/mappingKeys.js'
import { toSlotJson } from '../../trace/tracer.js'
import { formatReceipt, formatTransaction } from '../format.js'
import {
  optional,
  readAddress,
  readBoolean,
  readHash,
  readList,
  readNumber,
  readQuantity,
  readRecord,
} from '../params.js'
import type { Methods, Node } from '../types.js'

function checkCount(count: number): void {
  if (count > limits.listedItems)
    limitExceeded(`one request may ask for ${limits.listedItems} items`)
}

/** The items before position `before`, newest first. `next` is the `before` of the page after. */
function readPage<Item>(oldestFirst: readonly Item[], parameter: unknown) {
  const options = readRecord(parameter ?? {}, 'page')
  const limit = optional(readNumber, options.limit, 'limit') ?? 25
  checkCount(limit)
  const total = oldestFirst.length
  const end = Math.min(optional(readNumber, options.before, 'before') ?? total, total)
  const start = Math.max(end - limit, 0)
  return { items: oldestFirst.slice(start, end).reverse(), total, next: start || null }
}

const toSeconds = ({ block }: Inclusion) => Math.floor(block.timestampMs / 1000)

/** Test methods that show what is inside the chain, private or not. A public node has none. */
export function inspectMethods({ chain }: Node): Methods {
  const { ledger, traces } = chain
  let index = new LedgerIndex(traces)
  function getIndex(): LedgerIndex {
    index = index.update(ledger.entries)
    return index
  }

  return {
    shieldkit_getActivity: ([from]) => ({
      ...traces?.getActivity(optional(readNumber, from, 'from')),
      runId: traces?.runId,
      epoch: traces?.epoch,
      changes: getIndex().changes,
    }),
    shieldkit_listTransactions([page, withSystemCalls]) {
      const isAll = optional(readBoolean, withSystemCalls, 'system calls flag')
      const { items, ...rest } = readPage(
        getIndex()[isAll ? 'transactions' : 'userTransactions'],
        page,
      )
      const toItem = (inclusion: Inclusion) => ({
        hash: inclusion.receipt.transaction.hash,
        blockNumber: inclusion.block.number,
        timestamp: toSeconds(inclusion),
      })
      return { items: items.map(toItem), ...rest }
    },
    shieldkit_listFailedEstimates: () =>
      traces?.failedEstimates
        .map(({ id, timestamp, trace }) => ({ id, timestamp, from: trace.call.from }))
        .reverse(),
    shieldkit_getTrace([parameter]) {
      const id = readHash(parameter, 'id')
      const inclusion = ledger.findTransaction(id)
      if (!inclusion) return structuredClone(traces?.failedEstimates.find((each) => each.id === id))
      const { transaction } = inclusion.receipt
      const trace = traces?.get(inclusion.receipt)
      return {
        id,
        timestamp: toSeconds(inclusion),
        transaction: formatTransaction(transaction, inclusion),
        receipt: formatReceipt(inclusion),
        calldata:
          trace?.call.input ??
          chain.network.readCalldata?.(transaction, chain.ledger) ??
          transaction.input,
        trace,
      }
    },
    shieldkit_listContracts: ([page]) => readPage(getIndex().contracts, page),
    shieldkit_listMappingKeys([address, slot, page]) {
      const id = toMappingId(readAddress(address, 'address'), readQuantity(slot, 'slot'))
      return readPage(getIndex().mappingKeys.get(id) ?? [], page)
    },
    shieldkit_getSlots([parameter, list]) {
      const address = readAddress(parameter, 'address')
      const slots = readList(list, 'slots')
      checkCount(slots.length)
      const state = ledger.state()
      return slots.map((slot) => toSlotJson(state.getSlot(address, readQuantity(slot, 'slot'))))
    },
  }
}
