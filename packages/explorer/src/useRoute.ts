import { useEffect, useState } from 'react'

/** Such as `/contract/safe?as=node`. With `usesHash` it is the page's hash, and so can be linked to. */
export function useRoute(usesHash: boolean): [route: string, go: (route: string) => void] {
  const [route, setRoute] = useState(() => (usesHash && globalThis.location?.hash.slice(1)) || '/')
  useEffect(() => {
    if (!usesHash) return
    const follow = () => setRoute(location.hash.slice(1))
    addEventListener('hashchange', follow)
    return () => removeEventListener('hashchange', follow)
  }, [usesHash])
  function go(next: string): void {
    setRoute(next)
    if (usesHash) location.hash = next
  }
  return [route, go]
}
