import { defineClientComponent, type Theme } from 'vitepress'
import DefaultTheme from 'vitepress/theme'
import './site.css'

export default {
  extends: DefaultTheme,
  enhanceApp({ app }) {
    app.component(
      'Playground',
      defineClientComponent(() => import('../../playground/Playground.tsx')),
    )
  },
} satisfies Theme
