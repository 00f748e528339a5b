import { version as react } from 'react'
import { version as reactDom } from 'react-dom'
import { expect, inject, test } from 'vitest'
import { version as wagmi } from 'wagmi'

test('runs on the majors that its project names', () => {
  const expected = inject('versions')
  const majors = [react, reactDom, wagmi].map((version) => Number.parseInt(version, 10))
  expect(majors).toEqual([expected.react, expected.react, expected.wagmi])
})
