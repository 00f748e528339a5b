import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { onTestFinished } from 'vitest'

export function writeFiles(root: string, files: Record<string, string | Buffer>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), content)
  }
}

/** A folder outside the checkout with these files, which is removed after the test. */
export function createFolder(files: Record<string, string | Buffer> = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'shieldkit-cli-')))
  onTestFinished(() => rmSync(root, { recursive: true, force: true }))
  writeFiles(root, files)
  return root
}

export const safeSource = `// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

contract Safe {
    suint256 private total;
    uint256 public writes;

    constructor(uint256 start) { writes = start; }

    function add(suint256 amount) external { total += amount; writes += 1; }
    function refuse() external { writes = 0; revert("Not today"); }
    function mine() external view returns (uint256) { return uint256(total); }
}
`

/** The text of a config whose `deploy` function has this body. */
export function configWith(body: string, fields = '') {
  return `import { defineConfig } from '@shieldkit/cli'
import { devnet } from '@shieldkit/viem-shielded'
export default defineConfig({ ${fields} async deploy({ deploy }) { ${body} } })`
}
