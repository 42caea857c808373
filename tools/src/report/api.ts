// Each package's public declarations without their comments, so that a diff shows a change of the API and nothing else.
import { join } from 'node:path'
import ts from 'typescript'
import type { Generated } from '../generate/emit.ts'
import { type EntryPoint, entryPoints } from '../packages.ts'
import { root } from '../paths.ts'

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed })

function printed(declaration: ts.Declaration): string {
  const node = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration
  return printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replace(/import\("[^"]*"\)\./g, '')
}

function sectionFor({ folder, specifier, types }: EntryPoint, program: ts.Program, siblings: Set<ts.Symbol>): string {
  const checker = program.getTypeChecker()
  const exported = exportsOf(types, program)
  // Types that an export mentions are part of the API, even where they have no name of their own outside.
  const reached = new Set(exported)
  const visit = (node: ts.Node): void => {
    const named = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined
    const symbol = named && resolved(named, checker)
    const [declaration] = symbol?.declarations ?? []
    const isOwn = declaration?.getSourceFile().fileName.startsWith(join(root, 'packages', folder, 'dist'))
    if (symbol && isOwn && ts.isSourceFile(declaration.parent ?? declaration) && !siblings.has(symbol))
      reached.add(symbol)
    ts.forEachChild(node, visit)
  }
  for (const symbol of reached) symbol.declarations?.forEach(visit)
  const entries = [...reached]
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap(({ declarations = [] }, at, symbols) =>
      declarations.map((declaration) => (exported.includes(symbols[at]) ? 'export ' : '') + printed(declaration)),
    )
  return `// ${specifier}\n\n${entries.join('\n')}\n`
}

function resolved(symbol: ts.Symbol, checker: ts.TypeChecker): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
}

function exportsOf(path: string, program: ts.Program): ts.Symbol[] {
  const checker = program.getTypeChecker()
  const file = program.getSourceFile(path)
  const module = file && checker.getSymbolAtLocation(file)
  if (!module) throw new Error(`${path} is missing. Run: npm run build`)
  return checker.getExportsOfModule(module).map((symbol) => resolved(symbol, checker))
}

export function apiReports(): Generated[] {
  const entries = entryPoints()
  const program = ts.createProgram(
    entries.map(({ types }) => types),
    { module: ts.ModuleKind.NodeNext },
  )
  const everyExport = new Set(entries.flatMap(({ types }) => exportsOf(types, program)))
  return [...new Set(entries.map(({ folder }) => folder))].map((folder) => {
    const sections = entries
      .filter((entry) => entry.folder === folder)
      .map((one) => sectionFor(one, program, everyExport))
    return { path: `packages/${folder}/api.txt`, text: `// Written by \`npm run report\`.\n\n${sections.join('\n')}` }
  })
}
