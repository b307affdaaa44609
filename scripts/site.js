// A TypeDoc plugin. It titles each page of the manual by its heading, and groups the API by where it is defined,
// so that neither the pages nor the source need tags for the site's sake.
import { Comment, CommentTag, Converter, ReflectionKind } from 'typedoc';

/** The pages in reading order. One that is not listed goes to `*`. */
const PAGES = `first-model conventions members stability dynamics continua plots report model-file command extending
  migrating frame3dd-and-framefea errors formulations verification performance * architecture`.split(/\s+/);

/** The first pattern that fits an export's file under `src/` gives its topic. */
const TOPICS = [
  [/Error|^math\/sparse\/threads|^domain\/events/, 'Errors, events and settings'],
  [/^domain\/loads\//, 'Loads'],
  [/^domain\/constraints\//, 'Constraints'],
  [/^domain\/(Material|Section|section|Curve)/, 'Materials and sections'],
  [/^domain\/(results|snapshot)|^recorders\//, 'Results and recorders'],
  [/^domain\/element|^elements\/(check\/|Energy)|^math\/Dual|registerElement/i, 'Writing an element'],
  [/^elements\//, 'Elements'],
  [/^mesh\/|^io\/gmsh\//, 'Meshes'],
  [/^solvers\//, 'Solvers'],
  [/^plot\/|^io\/report\//, 'Plots and reports'],
  [/^io\/|^(Study|readModel|writeModel)/, 'Model files'],
  [/./, 'System and nodes'],
];

/** Called by TypeDoc. */
export function load(app) {
  // Before TypeDoc reads the categories.
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => arrange(project), 1000);
}

function arrange(project) {
  const place = ({ name }) => PAGES.indexOf(PAGES.includes(name) ? name : '*');
  for (const list of [project.documents, project.childrenIncludingDocuments]) list.sort((a, b) => place(a) - place(b));
  for (const page of project.documents) {
    // TypeDoc leaves code out of a heading's anchor, and code hosts keep it.
    page.content.forEach((part, i) => {
      if (part.kind === 'code' && /^#+ /.test(page.content[i - 1].text.split('\n').at(-1)))
        page.content[i] = { kind: 'text', text: part.text.replaceAll('`', '') };
    });
    page.name = page.content[0].text.match(/^# (.+)/)?.[1] ?? page.name;
    categorise(page, 'Manual');
  }
  for (const item of project.children ?? []) {
    const file = project.getSymbolIdFromReflection(item).packagePath.replace(/^src\//, '');
    const [, topic] = TOPICS.find(([pattern]) => pattern.test(file));
    const isType = item.kindOf([ReflectionKind.Interface, ReflectionKind.TypeAlias]);
    categorise(item, isType ? `Types: ${topic.toLowerCase()}` : topic);
  }
}

function categorise(item, text) {
  item.comment ??= new Comment();
  item.comment.blockTags.push(new CommentTag('@category', [{ kind: 'text', text }]));
}
