import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { hashPackage } from './vendor.js'

test("a package's hash follows the files that it ships, and no others", () => {
  const folder = mkdtempSync(join(tmpdir(), 'shieldkit-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  mkdirSync(join(folder, 'dist/nested'), { recursive: true })
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ files: ['dist', '!**/*.test.*'] }))
  writeFileSync(join(folder, 'dist/nested/index.js'), 'old')
  const before = hashPackage(folder)

  writeFileSync(join(folder, 'notes.txt'), 'not shipped')
  expect(hashPackage(folder)).toBe(before)
  writeFileSync(join(folder, 'dist/nested/index.js'), 'new')
  expect(hashPackage(folder)).not.toBe(before)
})
