import type { Theme } from 'vitepress';
import DefaultTheme from 'vitepress/theme';
import { MermaidDiagram } from './mermaid-diagram';
import './style.css';

export default {
  extends: DefaultTheme,
  enhanceApp({ app }): void {
    app.component('MermaidDiagram', MermaidDiagram);
  },
} satisfies Theme;
