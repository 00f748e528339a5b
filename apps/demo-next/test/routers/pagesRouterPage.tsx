import { devnet } from '@shieldkit/react/rainbowkit'
import Head from 'next/head'
import { Probe, type ProbeProps } from './Probe'

export default function Page(props: ProbeProps) {
  return (
    <>
      <Head>
        <link rel="icon" href="data:," />
      </Head>
      <h1>{devnet.name}</h1>
      <Probe {...props} />
    </>
  )
}
