export { Clown as default } from './Clown'
