import type { NextConfig } from 'next'
import withPrebake from 'unplugin-prebake/next'

const nextConfig: NextConfig = {}

export default withPrebake(nextConfig, { gettext: { locales: ['de', 'pl'] } })
