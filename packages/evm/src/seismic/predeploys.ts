import type { Address } from 'viem'
import { SeismicDeposit, SeismicDirectory, SeismicIntelligence } from '../generated/runtimeCode.js'
import type { State } from '../state/state.js'

const intelligence = '0x1000000000000000000000000000000000000005'

/** The network's own contracts. With no `owner`, the list of providers stays empty for good. */
export function writeSeismicPredeploys(state: State, owner: Address | undefined): void {
  state.setCode('0x00000000219ab540356cbb839cbe05303d7705fa', SeismicDeposit)
  state.setCode('0x1000000000000000000000000000000000000004', SeismicDirectory)
  state.setCode(intelligence, SeismicIntelligence)
  state.setSlot(intelligence, 0n, { value: BigInt(owner ?? 0), isPrivate: false })
}
