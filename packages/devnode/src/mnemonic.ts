// viem exports this list too, but esbuild then bundles its nine other languages with it.
import { wordlist as english } from '@scure/bip39/wordlists/english'
import { type Address, bytesToHex, type Hex } from 'viem'
import { mnemonicToAccount } from 'viem/accounts'

export function isMnemonic(text: string): boolean {
  const words = text.split(' ')
  const isLength = [12, 15, 18, 21, 24].includes(words.length)
  return isLength && words.every((word) => english.includes(word))
}

export function deriveAccount(
  mnemonic: string,
  path: string,
): { address: Address; privateKey: Hex } {
  const account = mnemonicToAccount(mnemonic, { path: path as `m/44'/60'/${string}` })
  const privateKey = bytesToHex(account.getHdKey().privateKey as Uint8Array)
  return { address: account.address, privateKey }
}
