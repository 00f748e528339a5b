export {
  getStoryChain,
  type ShieldedStoryParameters,
  useStoryChain,
  withShieldedChain,
} from './withShieldedChain.js'
