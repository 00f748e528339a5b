export { ShieldedDevtools, type ShieldedDevtoolsProps } from './ShieldedDevtools.js'
