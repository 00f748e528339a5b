import { Marked } from 'marked'
import { highlight, type LanguageName } from 'sugar-high'

const languages: Record<string, LanguageName> = {
  js: 'javascript',
  json: 'json',
  sh: 'shell',
  solidity: 'c',
  toml: 'toml',
  ts: 'typescript',
  tsx: 'typescript',
}

const escapeHtml = (text: string) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`)

/** A block of code. It takes the focus, so that a keyboard can scroll it. */
export function codeToHtml(code: string, language = ''): string {
  const html = highlight(code, { lang: languages[language] ?? 'plaintext' })
  return `<pre tabindex="0"><code>${html}</code></pre>`
}

/** Where a link of the manual leads on this site. One to a source file leads nowhere. */
function toSiteUrl(href: string, pages: readonly string[]): string | undefined {
  if (/^(https?:|#)/.test(href)) return href
  const [, name = '', anchor = ''] = /^(?:docs\/|\.\.\/)?([\w-]+)\.md(#.*)?$/.exec(href) ?? []
  const manual = `${process.env.BASE_PATH ?? ''}/manual/`
  if (name === 'README') return manual + anchor
  return pages.includes(name) ? `${manual}${name}/${anchor}` : undefined
}

/** A page of the manual, with the anchors that GitHub gives its headings. */
export function markdownToHtml(markdown: string, pages: readonly string[]): string {
  const marked = new Marked({
    renderer: {
      code: ({ text, lang }) => codeToHtml(text, lang),
      html: ({ text }) => (text.startsWith('<!--') ? '' : escapeHtml(text)),
      image: () => '',
      heading({ text, tokens, depth }) {
        const id = text
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-')
        return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>`
      },
      link({ href, tokens }) {
        const [url, text] = [toSiteUrl(href, pages), this.parser.parseInline(tokens)]
        return url ? `<a href="${escapeHtml(url)}">${text}</a>` : text
      },
    },
  })
  return marked.parse(markdown, { async: false }).replaceAll('<table>', '<table tabindex="0">')
}
