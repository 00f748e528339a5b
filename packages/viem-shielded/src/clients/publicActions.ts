import type { Client } from 'viem'
import type { AnyAbi, FunctionArgs, FunctionName, Reading } from '../abi/types.js'
import { treadContract } from '../actions/contract/treadContract.js'
import type { ReadContractReturnType, TreadContractParameters } from '../actions/contract/types.js'
import { getTeePublicKey } from '../actions/public/getTeePublicKey.js'
import {
  addressExplorerUrl,
  blockExplorerUrl,
  getExplorerUrl,
  tokenExplorerUrl,
  txExplorerUrl,
} from '../chains/explorer.js'
import { type Bound, bind } from './bind.js'
import { defer } from './defer.js'

const onChain =
  <link>(toUrl: (link: link) => string | null) =>
  ({ chain }: Client, link: link): string | null =>
    toUrl({ chain, ...link })

const deferred = /* @__PURE__ */ defer(
  'rng',
  'ecdh',
  'aesGcmEncryption',
  'aesGcmDecryption',
  'hkdf',
  'hdfk',
  'secp256k1Signature',
  'watchSRC20EventsWithKey',
  'getDepositRoot',
  'getDepositCount',
)

const actions = {
  getTeePublicKey,
  explorerUrl: ({ chain }: Client, page?: Parameters<typeof getExplorerUrl>[1]): string | null =>
    getExplorerUrl(chain, page),
  txExplorerUrl: /* @__PURE__ */ onChain(txExplorerUrl),
  addressExplorerUrl: /* @__PURE__ */ onChain(addressExplorerUrl),
  blockExplorerUrl: /* @__PURE__ */ onChain(blockExplorerUrl),
  tokenExplorerUrl: /* @__PURE__ */ onChain(tokenExplorerUrl),
}

/** What both clients add to viem's. Each is documented on the function of the same name. */
export type ShieldedPublicActions = Bound<typeof actions & typeof deferred> & {
  treadContract<
    const abi extends AnyAbi,
    name extends FunctionName<abi, Reading>,
    const args extends FunctionArgs<abi, Reading, name>,
  >(
    parameters: TreadContractParameters<abi, name, args>,
  ): Promise<ReadContractReturnType<abi, name, args>>
}

export function shieldedPublicActions(client: Client): ShieldedPublicActions {
  return bind<ShieldedPublicActions>(client, { ...actions, ...deferred, treadContract })
}
