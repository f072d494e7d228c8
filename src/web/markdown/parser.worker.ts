import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';

interface Node {
  children?: Node[];
}

/** No one writes deeper than this, and drawing a tree takes as much stack as it has levels. */
const MAX_DEPTH = 50;

const parser = unified().use(remarkParse).use(remarkGfm);

const fits = (node: Node, levels: number): boolean =>
  levels > 0 && (node.children ?? []).every((child) => fits(child, levels - 1));

addEventListener('message', ({ data }: MessageEvent<string>) => {
  try {
    const tree = parser.parse(data);
    postMessage(fits(tree as Node, MAX_DEPTH) ? tree : undefined);
  } catch {
    postMessage(undefined); // so deep that the parser ran out of stack
  }
});
// Loading does not count against a text's time.
postMessage(undefined);
