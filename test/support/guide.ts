import { join } from 'node:path'
import { root } from '../../scripts/setup.mjs'
import { readBlocks } from './markdown.js'

/** The files and commands of the guide's steps by hand. */
export function readStepsByHand() {
  const blocks = readBlocks(join(root, 'docs/nextjs.md'))
  const steps = blocks.slice(blocks.findIndex(({ text }) => text.startsWith('npm install')))
  const files = steps.filter(({ path }) => path)
  return {
    files: Object.fromEntries(files.map(({ path, text }) => [path, text.replace(/^.*\n/, '')])),
    commands: steps.filter(({ language }) => language === 'sh').map(({ text }) => text.trim()),
  }
}
