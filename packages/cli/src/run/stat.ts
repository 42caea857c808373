export { statOf } from '@marc/node'
