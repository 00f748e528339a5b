import { type Address, type Client, type Hash, isHash, parseEther } from 'viem'
import { waitForTransactionReceipt } from 'viem/actions'
import { txExplorerUrl } from '../actions/explorer/txExplorerUrl.js'
import { NodeUnreachableError, RequestFailedError } from '../errors/node.js'
import { InvalidParameterError } from '../errors/usage.js'
import { getNativeBalance } from '../seismic/getNativeBalance.js'

export type CheckFaucetParams = {
  address: Address
  publicClient: Client
  faucetUrl: string
  minBalanceWei?: bigint | number | undefined
  /** The default is 0.5. `minBalanceWei` comes first. */
  minBalanceEther?: bigint | number | undefined
}

type CheckFaucetResult = { sent: false } | { sent: true; hash: Hash; txUrl?: string | undefined }

/** The balance in wei above which no claim is made: `wei` unless it is 0, else `ether`, else 0.5. */
export function parseMinBalance(
  wei?: bigint | number | undefined,
  ether?: bigint | number | undefined,
): bigint {
  return BigInt(wei || parseEther(`${ether || 0.5}`))
}

/** The hash in a faucet's message, or `null` if the message names none. */
export function parseFaucetResponseHash(text: string): Hash | null {
  const prefix = 'Txhash: '
  if (!text.startsWith(prefix)) return null
  const hash = text.slice(prefix.length)
  if (isHash(hash)) return hash
  throw new InvalidParameterError(`Invalid hash from faucet claim: ${hash}`)
}

async function claim(faucetUrl: string, address: Address): Promise<Hash> {
  const response = await fetch(`${faucetUrl.replace(/\/$/, '')}/api/claim`, {
    method: 'POST',
    body: JSON.stringify({ address }),
  }).catch(() => Promise.reject(new NodeUnreachableError('No answer from the faucet.')))
  const answer = await response.text()
  const hash = /"Txhash: (\w+)"/.exec(answer)?.[1]
  if (response.ok && hash && isHash(hash)) return hash
  throw new RequestFailedError(`the faucet answered ${response.status}: ${answer.slice(0, 200)}`)
}

/** Claims from a web faucet unless the native balance is over a minimum, and waits for the funds. */
export async function checkFaucet(parameters: CheckFaucetParams): Promise<CheckFaucetResult> {
  const { address, publicClient, faucetUrl, minBalanceWei, minBalanceEther } = parameters
  const minBalance = parseMinBalance(minBalanceWei, minBalanceEther)
  if ((await getNativeBalance(publicClient, { address })) > minBalance) return { sent: false }
  const hash = await claim(faucetUrl, address)
  await waitForTransactionReceipt(publicClient, { hash })
  const txUrl = txExplorerUrl({ chain: publicClient.chain, txHash: hash }) ?? undefined
  return { sent: true, hash, txUrl }
}
