// The page that `shieldkit dev` serves at /explorer. The build bundles it with all that it imports.
import { devnet } from '@shieldkit/viem-shielded'
import { tenDevnet } from '@shieldkit/viem-shielded/ten'
import { createRoot } from 'react-dom/client'
import { Explorer } from './Explorer.js'
import type { ProjectInfo } from './types.js'

const root = createRoot(document.querySelector('main') as HTMLElement)

function render({
  network,
  chainId,
  gasToken,
  privateKeys,
  contracts,
  artifacts,
}: ProjectInfo): void {
  const url = location.origin + (network === 'ten' ? '/v1/' : '')
  const chain = {
    ...(network === 'ten' ? tenDevnet : devnet),
    id: chainId,
    rpcUrls: { default: { http: [url] } },
    ...(gasToken !== undefined && { gasToken }),
  }
  const key = JSON.stringify([network, chainId, gasToken, privateKeys])
  root.render(
    <Explorer
      key={key}
      node={location.origin}
      {...{ chain, contracts, artifacts, privateKeys }}
      hashRouting
    />,
  )
}

/** Follows each redeploy. The explorer itself says so when the node does not answer. */
async function follow(revision: string): Promise<void> {
  const info: ProjectInfo | undefined = await fetch(`/explorer/project.json?unless=${revision}`)
    .then((response) => (response.status === 200 ? response.json() : undefined))
    .catch(() => undefined)
  if (info) render(info)
  setTimeout(follow, 1000, info?.revision ?? revision)
}

void follow('')
