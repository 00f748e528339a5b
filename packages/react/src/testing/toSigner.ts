import type { DevAccount } from '@shieldkit/devnode'
import type { Hex, LocalAccount } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'

const signers = new Map<Hex, LocalAccount>()

/** Every chain has the same dev accounts, so each public key is derived only once. */
export function toSigner({ privateKey }: DevAccount): LocalAccount {
  const signer = signers.get(privateKey) ?? privateKeyToAccount(privateKey)
  signers.set(privateKey, signer)
  return signer
}
