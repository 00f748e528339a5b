import { ShieldedError } from '@shieldkit/viem-shielded'
import type { Address, Hash } from 'viem'

/** A provider is missing, or the providers are in the wrong order. */
export class ProviderSetupError extends ShieldedError {
  constructor(problem: string) {
    super(
      'ProviderSetupError',
      `${problem} Nest them as <WagmiProvider config={config}>, <QueryClientProvider>, <ShieldedWalletProvider config={config}>, then your components.`,
    )
  }
}

/** A private read or a write was asked for with no usable wallet. */
export class WalletNotReadyError extends ShieldedError {
  constructor() {
    super(
      'WalletNotReadyError',
      "No wallet is ready on this chain. Connect one, and wait for useShieldedStatus()'s status 'ready'.",
    )
  }
}

/** The account or chain changed before a call could finish, so its outcome was dropped. */
export class WalletChangedError extends ShieldedError {
  constructor() {
    super(
      'WalletChangedError',
      'The account or chain has changed. Make the call again with the current wallet.',
    )
  }
}

/** A transaction was mined and reverted, and the contract's reason has not been read. */
export class TransactionRevertedError extends ShieldedError {
  constructor(hash: Hash) {
    super(
      'TransactionRevertedError',
      'The contract reverted the transaction. fetchRevertReason() reads why, for one signature.',
      `Transaction ${hash}`,
    )
  }
}

/** The burner was asked for an account whose key it does not hold. */
export class UnknownAccountError extends ShieldedError {
  constructor(address: Address) {
    super(
      'UnknownAccountError',
      `The burner wallet holds no key for ${address}. Add it to burner({ privateKeys }).`,
    )
  }
}
