// Compiles a package's AssemblyScript, in kernel/, and puts the WebAssembly in a module of its source. So it is bundled
// like any other code, and users need no loader for it.
import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import asc from 'assemblyscript/asc'
import binaryen from 'assemblyscript/binaryen'

/** The memory below it is for what `packages/core/src/kernel/layout.ts` puts there. */
const FIRST_OWN_ADDRESS = 1024
const OPTIONS = [
  `--enable simd --runtime stub --noAssert --optimizeLevel 3 --memoryBase ${FIRST_OWN_ADDRESS}`,
  // No vector is passed to JavaScript (112), and addresses are always 32 bits (201).
  '--disableWarning 112 --disableWarning 201',
].flatMap((line) => line.split(' '))

/** In instructions. V8 inlines no WebAssembly, and a call would cost more than most of the kernels' small functions. */
const LARGEST_INLINED = 40

const inlining = {
  afterCompile(module) {
    binaryen.setAlwaysInlineMaxSize(LARGEST_INLINED)
    module.runPasses(['simplify-locals', 'vacuum', 'inlining-optimizing'])
  },
}

async function compile(entry) {
  let wasm
  const { error, stderr } = await asc.main([entry, '--outFile', 'kernel.wasm', ...OPTIONS], {
    transforms: [inlining],
    writeFile: (_name, contents) => {
      wasm = contents
    },
  })
  if (error || String(stderr)) throw new Error(`${entry} does not compile cleanly\n${stderr}`)
  return wasm
}

const DIGITS = 'abcdefghijklmnop'

/** It is longer than Base64, but smaller once it is compressed, and these digits are the quickest to read back. */
const inBase16 = (bytes) => Array.from(bytes, (byte) => DIGITS[Math.floor(byte / 16)] + DIGITS[byte % 16]).join('')

for (const folder of process.argv.slice(2)) {
  const entry = join(folder, 'kernel/index.ts')
  if (!existsSync(entry)) continue
  const code = inBase16(await compile(entry))
  const source = `// Compiled from ../kernel by the build.\nexport const KERNEL_CODE: string = '${code}'\n`
  writeFileSync(join(folder, 'src/kernel.built.ts'), source)
}
