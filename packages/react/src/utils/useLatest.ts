'use client'

import { useInsertionEffect, useRef } from 'react'

/** A ref to the value of the last committed render, for callbacks that must stay stable. */
export function useLatest<T>(value: T): { readonly current: T } {
  const ref = useRef(value)
  // Insertion effects run before any child's effects, and are silent on the server.
  useInsertionEffect(() => {
    ref.current = value
  })
  return ref
}
