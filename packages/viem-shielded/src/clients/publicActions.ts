import type { Client } from 'viem'
import { treadContract } from '../actions/contract/treadContract.js'
import type { ReadContractReturnType, TreadContractParameters } from '../actions/contract/types.js'
import { getContractEvents } from '../actions/events/getContractEvents.js'
import { getLogs } from '../actions/events/getLogs.js'
import { watchContractEvent } from '../actions/events/watchContractEvent.js'
import { watchEvent } from '../actions/events/watchEvent.js'
import { addressExplorerUrl } from '../actions/explorer/addressExplorerUrl.js'
import { blockExplorerUrl } from '../actions/explorer/blockExplorerUrl.js'
import { getExplorerUrl } from '../actions/explorer/getExplorerUrl.js'
import { tokenExplorerUrl } from '../actions/explorer/tokenExplorerUrl.js'
import { txExplorerUrl } from '../actions/explorer/txExplorerUrl.js'
import type { AnyAbi, FunctionArgs, FunctionName, Reading } from '../protocol/abi/types.js'
import { getDepositCount } from '../seismic/deposit/getDepositCount.js'
import { getDepositRoot } from '../seismic/deposit/getDepositRoot.js'
import { getNativeBalance } from '../seismic/getNativeBalance.js'
import { getTeePublicKey } from '../seismic/getTeePublicKey.js'
import { aesGcmDecryption } from '../seismic/precompiles/aesGcmDecryption.js'
import { aesGcmEncryption } from '../seismic/precompiles/aesGcmEncryption.js'
import { ecdh } from '../seismic/precompiles/ecdh.js'
import { hkdf } from '../seismic/precompiles/hkdf.js'
import { rng } from '../seismic/precompiles/rng.js'
import { secp256k1Signature } from '../seismic/precompiles/secp256k1Signature.js'
import { watchSRC20EventsWithKey } from '../seismic/token/watchSRC20EventsWithKey.js'
import { type Bound, bind } from './bind.js'

const onChain =
  <link>(toUrl: (link: link) => string | null) =>
  ({ chain }: Client, link: link): string | null =>
    toUrl({ chain, ...link })

const actions = {
  rng,
  ecdh,
  aesGcmEncryption,
  aesGcmDecryption,
  hkdf,
  hdfk: hkdf,
  secp256k1Signature,
  watchSRC20EventsWithKey,
  getDepositRoot,
  getDepositCount,
  getTeePublicKey,
  getNativeBalance,
  explorerUrl: ({ chain }: Client, page?: Parameters<typeof getExplorerUrl>[1]): string | null =>
    getExplorerUrl(chain, page),
  txExplorerUrl: /* @__PURE__ */ onChain(txExplorerUrl),
  addressExplorerUrl: /* @__PURE__ */ onChain(addressExplorerUrl),
  blockExplorerUrl: /* @__PURE__ */ onChain(blockExplorerUrl),
  tokenExplorerUrl: /* @__PURE__ */ onChain(tokenExplorerUrl),
}

/** What both clients add to viem's. Each is documented on the function of the same name. */
export type ShieldedPublicActions = Bound<typeof actions> & {
  treadContract<
    const abi extends AnyAbi,
    name extends FunctionName<abi, Reading>,
    const args extends FunctionArgs<abi, Reading, name>,
  >(
    parameters: TreadContractParameters<abi, name, args>,
  ): Promise<ReadContractReturnType<abi, name, args>>
}

export function shieldedPublicActions(client: Client): ShieldedPublicActions {
  // These take the place of viem's, and keep its types.
  const events = { getLogs, getContractEvents, watchEvent, watchContractEvent }
  return bind<ShieldedPublicActions>(client, { ...events, ...actions, treadContract })
}
