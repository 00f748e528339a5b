import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { importPrefix, ownFolder } from '../utils/ownPackage.js'

/** Texts by their paths in the user's project. */
export type Files = Record<string, string>

const templates = join(ownFolder, 'templates')

/** A file of `templates/`, with imports that suit the way Shieldkit was installed. */
export function readTemplate(path: string): string {
  const text = readFileSync(join(templates, path), 'utf8')
  // The compiler finds its own contracts under `@shieldkit/solidity`, however it was installed.
  return path.endsWith('.sol') ? text : text.replaceAll('@shieldkit/', importPrefix)
}

/** Every file of a folder of `templates/`, under the name that it has in an app. */
export function readTemplateFolder(folder: string): Files {
  const files: Files = {}
  for (const entry of readdirSync(join(templates, folder), { withFileTypes: true })) {
    const path = join(folder, entry.name)
    // A .gitignore and a *.test.* file are left out when a package is packed.
    const name = entry.name.replace(/^_/, '.').replace('.spec.', '.test.')
    if (!entry.isDirectory()) files[name] = readTemplate(path)
    else
      for (const [inner, text] of Object.entries(readTemplateFolder(path)))
        files[`${name}/${inner}`] = text
  }
  return files
}

/** Fails, and does not overwrite, if one of the files exists. */
export function writeNewFiles(root: string, files: Files): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), text, { flag: 'wx' })
  }
}
