export { Nut as default } from './Nut'
