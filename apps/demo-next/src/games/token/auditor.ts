import type { DeployContext } from '@shieldkit/cli'
import {
  checkRegistration,
  DIRECTORY_ADDRESS,
  directoryAbi,
  INTELLIGENCE_ADDRESS,
  intelligenceAbi,
} from '@shieldkit/viem-shielded'
import type { Hex } from 'viem'
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts'
import { devKeys } from '../../chain/devKeys'

/** On a dev node the first account owns the list of providers, and plays the auditor too. */
export const auditorKey: Hex = devKeys.deployer

/**
 * Makes the auditor a provider. Its private key is public, so this is done only on a dev node,
 * where it already owns the list.
 */
export async function appointAuditor({
  account,
  client,
  getContract,
}: DeployContext): Promise<void> {
  if (account !== privateKeyToAddress(auditorKey)) return
  const list = getContract(intelligenceAbi, INTELLIGENCE_ADDRESS)
  const [owner, providers] = await Promise.all([list.tread.owner(), list.tread.numProviders()])
  if (owner !== account || providers > 0n) return
  if (!(await checkRegistration(client, account))) {
    await getContract(directoryAbi, DIRECTORY_ADDRESS).write.setKey([BigInt(generatePrivateKey())])
  }
  await list.write.addProvider([account])
}
