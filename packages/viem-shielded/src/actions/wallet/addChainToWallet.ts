import {
  type Account,
  type Address,
  type Chain,
  type Client,
  numberToHex,
  type Transport,
} from 'viem'
import { toSafeError } from '../../endpoint/errors.js'
import { isFailure, readFailure } from '../../endpoint/failures.js'
import { getPublicClient } from '../../endpoint/getPublicClient.js'
import { InvalidParameterError } from '../../errors/usage.js'
import type { ShieldedNetwork } from '../../networks/types.js'
import { getWalletRequest } from '../../wallet/getWalletRequest.js'

const invalidParams = -32602

export type AddChainToWalletParameters = {
  /** The app's connection, whose chain is added. A shielded wallet client has its own. */
  publicClient?: Client | undefined
}

/**
 * Asks a browser wallet to add the chain. On TEN its RPC URL has the account's gateway token, which
 * the wallet needs to follow its transactions. It may be called before the account signs for that.
 *
 * @example
 * await addChainToWallet(client)
 */
export async function addChainToWallet(
  wallet: Client<Transport, Chain | undefined, Account>,
  { publicClient = getPublicClient(wallet) }: AddChainToWalletParameters = {},
): Promise<void> {
  const chain: (Chain & { shieldedNetwork?: ShieldedNetwork }) | undefined = publicClient.chain
  if (!chain) throw new InvalidParameterError('The client has no chain to add. Give it one.')
  const { id, name, nativeCurrency, blockExplorers, rpcUrls, shieldedNetwork } = chain
  const account: Address = wallet.account.address
  const url = shieldedNetwork?.getWalletRpcUrl
    ? await shieldedNetwork.getWalletRpcUrl(publicClient, { account, chainId: id })
    : rpcUrls.default.http[0]
  if (!url)
    throw new InvalidParameterError(
      'This connection has no URL that a wallet can use. On TEN, connect through a gateway.',
    )
  const details = {
    chainId: numberToHex(id),
    chainName: name,
    nativeCurrency,
    rpcUrls: [url],
    ...(blockExplorers && { blockExplorerUrls: [blockExplorers.default.url] }),
  }
  const request = getWalletRequest(wallet, chain)
  const once = { retryCount: 0 }
  try {
    await request({ method: 'wallet_addEthereumChain', params: [details] }, once)
  } catch (error) {
    // MetaMask refuses a chain that it has under another currency symbol. Its entry will do, unless
    // the account needs an RPC URL of its own.
    const isKnown = readFailure(error).code === invalidParams && !shieldedNetwork?.getWalletRpcUrl
    if (!isKnown) throw toSafeError(error)
    const params = [{ chainId: details.chainId }]
    await request({ method: 'wallet_switchEthereumChain', params }, once).catch((second) =>
      Promise.reject(toSafeError(isFailure(second, 'userRejected') ? second : error)),
    )
  }
}
