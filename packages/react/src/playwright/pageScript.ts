/** The function through which a page asks the wallet, and the event through which it is told. */
export const requestFunction = 'askShieldkitTestWallet'
export const walletEvent = 'shieldkit-test-wallet'

/** Announces the wallet through EIP-6963. It is text, so that no test runner's transform can break it. */
export const pageScript: string = `{
  const listeners = new Map()
  const provider = {
    async request({ method, params }) {
      const { result, error } = await ${requestFunction}({ method, params })
      if (error) throw Object.assign(new Error(error.message), error)
      return result
    },
    on: (event, listener) => listeners.set(event, (listeners.get(event) ?? new Set()).add(listener)),
    removeListener: (event, listener) => listeners.get(event)?.delete(listener),
  }
  addEventListener('${walletEvent}', ({ detail }) => {
    for (const listener of [...(listeners.get(detail.event) ?? [])]) listener(detail.value)
  })
  const info = {
    uuid: '5f0b7a3c-1d2e-4c6a-9b8f-0e4d3c2b1a00',
    name: 'Test Wallet',
    rdns: 'test.wallet',
    icon: 'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg"/>',
  }
  const announce = () =>
    dispatchEvent(new CustomEvent('eip6963:announceProvider', { detail: { info, provider } }))
  addEventListener('eip6963:requestProvider', announce)
  announce()
}`
