import { defineReactProject } from './test/project.js'

export default defineReactProject('react-react18', { react: 18, wagmi: 2 })
