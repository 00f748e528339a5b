export { Coin as default } from './Coin'
