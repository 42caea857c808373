import type { TranslationMap } from '@marc/extract'

/** The maps that rules and recipes may name without having a file for them. */
export async function codeLists(): Promise<Record<string, TranslationMap>> {
  const { languages, countries, areas, relators, instruments } = await import('@marc/marc21')
  return { languages, countries, areas, relators, instruments }
}
