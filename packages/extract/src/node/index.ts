export { type LoadMapOptions, loadMap, resetMapCache } from './maps.ts'
export { type LoadRulesOptions, loadRules } from './rules.ts'
