import { InvalidParameterError } from '@shieldkit/viem-shielded'

/** Options that wagmi's hooks of the same kind take, and that would change the result. */
const wagmiOptions = ['account', 'blockHash', 'blockNumber', 'blockTag', 'toBlock']

const followsWallet =
  'it follows the connected account, up to the latest block. Leave it out, or use the viem layer.'

/** Throws if a hook was given one of these options. Ignoring it would give a wrong result. */
export function refuseOptions(
  hook: string,
  parameters: object,
  advice = followsWallet,
  others: readonly string[] = [],
): void {
  const given = [...wagmiOptions, ...others].find((name) => Reflect.get(parameters, name) != null)
  if (given === undefined) return
  throw new InvalidParameterError(`${hook} takes no ${given}: ${advice}`)
}
