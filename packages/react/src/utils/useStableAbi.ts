'use client'

import { useMemo } from 'react'

/** The same object for as long as the ABI's content is the same, so that it may be written inline. */
export function useStableAbi<abi>(abi: abi): abi {
  const content = useMemo(() => JSON.stringify(abi), [abi])
  // biome-ignore lint/correctness/useExhaustiveDependencies: the ABI is compared by its content
  return useMemo(() => abi, [content])
}
