import { feeMethods } from '../../rpc/methods/fees.js'
import type { Method, Node } from '../../rpc/types.js'

type FeeMethods = Record<`eth_${'gasPrice' | 'maxPriorityFeePerGas' | 'feeHistory'}`, Method>

/** Ethereum's fee methods, without the tips that were paid. A tip is part of a private transaction. */
export function publicFeeMethods(node: Node): FeeMethods {
  const fees = feeMethods(node) as FeeMethods
  return {
    ...fees,
    async eth_feeHistory(params, context) {
      const history = (await fees.eth_feeHistory(params, context)) as {
        reward?: string[][]
        gasUsedRatio: number[]
      }
      const reward = history.reward?.map((tips) => tips.map(() => '0x0'))
      // go-ten never sets a batch's gas, so no ratio tells which batches were empty.
      const gasUsedRatio = history.gasUsedRatio.map((ratio) => (node.config.profile ? 0 : ratio))
      return { ...history, gasUsedRatio, ...(reward && { reward }) }
    },
  }
}
