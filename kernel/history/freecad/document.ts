/** Reads the objects of a FreeCAD document as data. Scripts, expressions and pickled proxies in it are never run. */
import { SaxesParser } from 'saxes';
import { InputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { FREECAD_INDEX } from '../../files/formats';
import { decodeText } from '../../files/text';
import type { ModelSource } from '../../files/types';
import { openZip, type ZipEntry } from '../../files/zip';

export interface Element {
  tag: string;
  attributes: Record<string, string | undefined>;
  children: Element[];
}

export interface DocumentObject {
  /** FreeCAD's internal name, which links use. */
  name: string;
  /** Tells it from a deleted object whose name it has taken. FreeCAD writes it since 0.19. */
  serial?: string;
  /** What the tree shows. */
  label: string;
  /** Such as `PartDesign::Pad`. */
  type: string;
  visible: boolean;
  /** Whether it was saved with a change that FreeCAD had not recomputed, or had failed to. */
  stale: boolean;
  /** The element that holds each property's value. */
  properties: Map<string, Element>;
  document: FreecadDocument;
}

export interface FreecadDocument {
  fileName: string;
  /** It stays the same from one save to the next, also under another file name. */
  id: string;
  /** By internal name, in the order of their creation. */
  objects: Map<string, DocumentObject>;
  archive: Map<string, ZipEntry>;
}

export const childElement = (parent: Element | undefined, tag: string): Element | undefined =>
  parent?.children.find((child) => child.tag === tag);

export const childElements = (parent: Element | undefined, tag: string): Element[] =>
  parent?.children.filter((child) => child.tag === tag) ?? [];

/** Large, and of no use here. */
const SKIPPED = ['ElementMap', 'StringHasher', 'Cells', 'Points', 'Mesh'];

function parseXml(fileName: string, entry: ZipEntry): Element {
  const parser = new SaxesParser();
  const refuse = (cause: string): never => {
    throw new InputError(`${fileName}: the document is damaged (${entry.name}, line ${parser.line}: ${cause}).`);
  };
  const open: Element[] = [{ tag: '', attributes: {}, children: [] }];
  parser.on('error', ({ message }) => refuse(message.replace(/^\d+:\d+: |\.$/g, '')));
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > LIMITS.nesting) refuse(`elements nest deeper than the limit of ${LIMITS.nesting}`);
    const [parent, element] = [open[open.length - 1], { tag: name, attributes, children: [] }];
    if (!SKIPPED.includes(parent.tag)) parent.children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => void open.pop());
  // FreeCAD writes control characters that were pasted into a label as they are, which XML does not allow.
  parser
    .write(
      decodeText(entry.read())
        .replace(/(?![\t\n\r])\p{Cc}/gu, ' ')
        .trimStart(),
    )
    .close();
  return open[0].children[0];
}

function propertiesOf(holder: Element): Map<string, Element> {
  return new Map(
    childElements(childElement(holder, 'Properties'), 'Property').flatMap(({ attributes: { name }, children }) =>
      name && children.length > 0 ? [[name, children[0]] as const] : [],
    ),
  );
}

const isHidden = (properties: Map<string, Element>): boolean =>
  properties.get('Visibility')?.attributes.value === 'false';

/** Before FreeCAD 0.19, only the file of view settings says what is hidden. */
function hiddenInView({ fileName, archive }: FreecadDocument): Set<string | undefined> {
  const entry = archive.get('GuiDocument.xml');
  const views = entry ? childElements(childElement(parseXml(fileName, entry), 'ViewProviderData'), 'ViewProvider') : [];
  return new Set(views.filter((view) => isHidden(propertiesOf(view))).map((view) => view.attributes.name));
}

export function readDocument({ name: fileName, bytes }: Pick<ModelSource, 'name' | 'bytes'>): FreecadDocument {
  const document: FreecadDocument = { fileName, id: '', objects: new Map(), archive: openZip(fileName, bytes) };
  const index = document.archive.get(FREECAD_INDEX);
  const root = index && parseXml(fileName, index);
  if (root?.tag !== 'Document') throw new InputError(`${fileName}: this is not a FreeCAD document.`);
  document.id = propertiesOf(root).get('Uid')?.attributes.value ?? '';
  const declared = new Map(
    childElements(childElement(root, 'Objects'), 'Object').map(({ attributes }) => [attributes.name, attributes]),
  );
  let hidden: Set<string | undefined> | undefined;
  for (const data of childElements(childElement(root, 'ObjectData'), 'Object')) {
    const { name, type, id: serial, Touched, Invalid } = declared.get(data.attributes.name) ?? {};
    if (!name || !type) continue;
    const properties = propertiesOf(data);
    if (!properties.has('Visibility')) hidden ??= hiddenInView(document);
    document.objects.set(name, {
      name,
      serial,
      label: properties.get('Label')?.attributes.value?.replace(/\s+/g, ' ').trim() || name,
      type,
      visible: !isHidden(properties) && !hidden?.has(name),
      stale: Touched === '1' || Invalid === '1',
      properties,
      document,
    });
  }
  return document;
}
