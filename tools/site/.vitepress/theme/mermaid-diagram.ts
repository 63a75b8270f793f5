import { useData } from 'vitepress';
import { defineComponent, h, onMounted, ref, useId, type VNode, watch } from 'vue';

/** Draws a diagram in the browser, and again when the reader switches between light and dark. */
export const MermaidDiagram = defineComponent(
  (props: { source: string }) => {
    const { isDark } = useData();
    const id = useId();
    const svg = ref('');
    let drawings = 0;

    async function draw(): Promise<void> {
      const { default: mermaid } = await import('mermaid');
      mermaid.initialize({ startOnLoad: false, theme: isDark.value ? 'dark' : 'neutral' });
      svg.value = (await mermaid.render(`${id}-${drawings++}`, props.source)).svg;
    }

    onMounted(draw);
    watch([isDark, (): string => props.source], draw);
    return (): VNode => h('div', { class: 'diagram', innerHTML: svg.value });
  },
  { props: ['source'] },
);
