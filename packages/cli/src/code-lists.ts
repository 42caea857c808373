import type { TranslationMap } from '@marc/extract'

/** The maps that rules and recipes may name without having a file for them. */
export async function codeLists(): Promise<Record<string, TranslationMap>> {
  // The package's main entry would bring the field definitions with it.
  const [{ languages }, { countries }, { areas }, { relators }, { instruments }] = await Promise.all([
    import('@marc/marc21/languages'),
    import('@marc/marc21/countries'),
    import('@marc/marc21/areas'),
    import('@marc/marc21/relators'),
    import('@marc/marc21/instruments'),
  ])
  return { languages, countries, areas, relators, instruments }
}
