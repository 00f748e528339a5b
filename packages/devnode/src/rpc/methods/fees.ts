import type { Block } from '../../chain/types.js'
import { refuse } from '../../errors.js'
import { limits } from '../../policy/limits.js'
import { quantity } from '../format.js'
import { expected, readBlockNumber, readList, readNumber } from '../params.js'
import type { Methods, Node } from '../types.js'

function readPercentiles(value: unknown): number[] {
  const list = readList(value ?? [], 'reward percentiles') as number[]
  const isAscending = list.every(
    (item, index) => typeof item === 'number' && item <= 100 && item >= (list[index - 1] ?? 0),
  )
  if (isAscending && list.length <= 101) return list
  return expected('reward percentiles', 'at most 101 rising numbers from 0 to 100')
}

/** The tip at each percentile of a block's gas, cheapest first. */
function getRewards(block: Block, percentiles: number[]): bigint[] {
  const paying = block.receipts.filter(({ gasUsed }) => gasUsed > 0n)
  paying.sort((a, b) => Number(a.gasPrice - b.gasPrice))
  return percentiles.map((percentile) => {
    let remaining = (Number(block.gasUsed) * percentile) / 100
    for (const { gasUsed, gasPrice } of paying) {
      remaining -= Number(gasUsed)
      if (remaining <= 0) return gasPrice - block.baseFee
    }
    return 0n
  })
}

export function feeMethods(node: Node): Methods {
  const { chain } = node
  return {
    eth_gasPrice: () => quantity(chain.nextBaseFee + chain.suggestedTip),
    eth_maxPriorityFeePerGas: () => quantity(chain.suggestedTip),
    eth_blobBaseFee: () => '0x1',
    eth_feeHistory([count, newest, rewardPercentiles]) {
      const { ledger } = chain
      const { head } = ledger
      const length = Math.min(readNumber(count, 'block count', 64), limits.feeHistoryBlocks)
      const end = readBlockNumber(node, newest) + 1
      if (end > head.number + 1) refuse(`header not found: the latest block is ${head.number}`)
      const percentiles = readPercentiles(rewardPercentiles)
      const blocks = Array.from(
        { length: Math.min(length, end) },
        (_, back) => ledger.getBlock(end - 1 - back) as Block,
      ).reverse()
      const fees = [
        ...blocks.map(({ baseFee }) => baseFee),
        ledger.getBlock(end)?.baseFee ?? chain.nextBaseFee,
      ]
      return {
        oldestBlock: quantity(end - blocks.length),
        baseFeePerGas: fees.map(quantity),
        gasUsedRatio: blocks.map(({ gasUsed, gasLimit }) => Number(gasUsed) / Number(gasLimit)),
        ...(percentiles.length > 0 && {
          reward: blocks.map((block) => getRewards(block, percentiles).map(quantity)),
        }),
      }
    },
  }
}
