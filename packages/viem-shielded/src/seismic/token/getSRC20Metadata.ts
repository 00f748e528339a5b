import type { Address, Client } from 'viem'
import { treadContract } from '../../actions/contract/treadContract.js'
import { src20Abi as abi } from './abis.js'

export async function getSRC20Metadata(
  client: Client,
  { address }: { address: Address },
): Promise<{ name: string; symbol: string; decimals: number }> {
  const [name, symbol, decimals] = await Promise.all([
    treadContract(client, { abi, address, functionName: 'name' }),
    treadContract(client, { abi, address, functionName: 'symbol' }),
    treadContract(client, { abi, address, functionName: 'decimals' }),
  ])
  return { name, symbol, decimals }
}
