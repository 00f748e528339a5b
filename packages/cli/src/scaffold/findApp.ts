import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { CliError } from '../runtime/errors.js'
import { hasDependency, type Manifest } from './manifest.js'

/** Where things go in an existing app. Paths start from its folder, and use `/`. */
export type App = {
  program: 'next' | 'vite'
  /** The file that renders every page. */
  entry: string
  /** The JSX in that file which the providers go around. */
  content: RegExp
  /** The providers' file, without an extension. */
  providers: string
  /** The folder for generated code. */
  out: string
}

const children = /(?<![=$]\s*)\{\s*children\s*\}(?=\s*[<{])/g
const component = /<Component\b[^<>]*\/>/g

/** A file beside `_app` would become a page, so the Pages Router's providers go one folder up. */
const layouts = {
  next: [
    { entry: 'app/layout', content: children, folder: 'app/' },
    { entry: 'src/app/layout', content: children, folder: 'src/app/' },
    { entry: 'pages/_app', content: component, folder: '' },
    { entry: 'src/pages/_app', content: component, folder: 'src/' },
  ],
  vite: ['src/main', 'src/index'].map((entry) => ({
    entry,
    content: /<(App|RouterProvider)\b[^<>]*\/>/g,
    folder: 'src/',
  })),
}

export function findApp(root: string, manifest: Manifest): App {
  const program = (['next', 'vite'] as const).find((name) => hasDependency(manifest, name))
  if (!program || !hasDependency(manifest, 'react'))
    throw new CliError(
      'This package.json has no React with Next.js or Vite. Run this in such an app, or start one with `shieldkit create DIR`.',
    )
  for (const { entry: base, content, folder } of layouts[program]) {
    const entry = ['tsx', 'jsx', 'js']
      .map((extension) => `${base}.${extension}`)
      .find((name) => existsSync(join(root, name)))
    const out = folder.startsWith('src/') ? 'src/generated' : 'generated'
    if (entry) return { program, entry, content, providers: `${folder}shieldkit-providers`, out }
  }
  const names = layouts[program].map(({ entry }) => entry).join(', ')
  throw new CliError(
    `The app has none of ${names}, so there is no telling where the providers go. Follow "By hand" in the guide, docs/nextjs.md.`,
  )
}
