// npm runs scripts in the project's root. Relative paths should mean the folder that the caller is in.
process.chdir(process.env.INIT_CWD ?? '.')
await import('../packages/cli/bin/marc.js')
