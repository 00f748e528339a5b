// ox exports this list too, but esbuild then bundles its nine other languages with it.
import { wordlist as english } from '@scure/bip39/wordlists/english'
import { validate } from 'ox/Mnemonic'
import { bytesToHex, type Hex } from 'viem'
import { mnemonicToAccount } from 'viem/accounts'

// Import this file on demand. Its word list is large, and the default accounts don't need it.

export function isMnemonic(words: string): boolean {
  return validate(words, english)
}

export function deriveAccount(mnemonic: string, path: string): { address: Hex; privateKey: Hex } {
  const account = mnemonicToAccount(mnemonic, { path: path as `m/44'/60'/${string}` })
  const privateKey = bytesToHex(account.getHdKey().privateKey as Uint8Array)
  return { address: account.address, privateKey }
}
