import '../styles/global.css'
import type { Metadata } from 'next'
import type { ReactElement, ReactNode } from 'react'

export const metadata: Metadata = {
  title: { default: 'Shieldkit games', template: '%s · Shieldkit' },
  description: 'Small games with real secrets, on an encrypted chain.',
}

export default function RootLayout({ children }: { children: ReactNode }): ReactElement {
  return (
    <html lang="en">
      <body>{children}</body>
    </html>
  )
}
