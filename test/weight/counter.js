export const rpcUrl = process.env.NEXT_PUBLIC_RPC_URL

export const counter = {
  address: '0x5FbDB2315678afecb367f032d93F642f64180aa3',
  abi: [
    {
      type: 'function',
      name: 'add',
      stateMutability: 'nonpayable',
      inputs: [{ type: 'uint256' }],
      outputs: [],
    },
    {
      type: 'function',
      name: 'total',
      stateMutability: 'view',
      inputs: [],
      outputs: [{ type: 'uint256' }],
    },
  ],
}
