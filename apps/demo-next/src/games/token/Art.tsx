export { Purses as default } from './Purses'
