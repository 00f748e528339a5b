import { devnet } from '@shieldkit/react/rainbowkit'
import { Probe } from './Probe'
import { prefetch } from './server'

export default async function Page() {
  return (
    <>
      <h1>{devnet.name}</h1>
      <Probe {...(await prefetch())} />
    </>
  )
}
