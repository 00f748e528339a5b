import {
  type Address,
  type Client,
  type Hash,
  type Hex,
  isAddressEqual,
  recoverAddress,
} from 'viem'
import { getEndpoint } from '../endpoint/getEndpoint.js'
import { SignatureMismatchError, SmartAccountError } from '../errors/usage.js'

/** A contract's signature (ERC-1271, ERC-6492) has another length, or another last byte. */
const ordinary = /^0x[0-9a-f]{128}(0[01]|1[bc])$/i

/** Some wallets end a signature in 0 or 1, which `ecrecover` refuses. This makes that 27 or 28. */
export function normalizeSignature(signature: Hex): Hex {
  if (!ordinary.test(signature)) return signature
  return `0x${signature.slice(2, 130)}${/[0b]$/i.test(signature) ? '1b' : '1c'}`
}

/**
 * Checks that a signature recovers its account, since a node or a contract would take a stranger
 * for the signer. It gives the signature in its normal form.
 */
export async function checkSignature(
  node: Client,
  { account, hash, signature }: { account: Address; hash: Hash; signature: Hex },
): Promise<Hex> {
  if (!ordinary.test(signature)) throw new SmartAccountError()
  const signer = await recoverAddress({ hash, signature }).catch(() => undefined)
  if (signer && isAddressEqual(signer, account)) return normalizeSignature(signature)
  // A smart account's owner signs with a key of its own. An EIP-7702 account keeps its key.
  const code = await getEndpoint(node)
    .rpc<Hex>('eth_getCode', [account, 'latest'])
    .catch(() => '0x')
  if (!signer || !/^0x(ef0100|$)/.test(code)) throw new SmartAccountError()
  throw new SignatureMismatchError(account, signer)
}
